/** A colour that tells a page from any near it. */
export const colourOfPage = (index) => [(40 + 37 * index) % 256, (200 + 91 * index) % 256, (17 * index) % 256, 255];
