import { Deck, OrthographicView } from '@deck.gl/core';
import { MultiscaleImageLayer } from '@vivjs/layers';
import { loadOmeTiff } from '@vivjs/loaders';
import { CHANNELS } from './scene.js';

const FIXED = {
  id: 'image',
  selections: CHANNELS.map((_, c) => ({ c, z: 0, t: 0 })),
  colors: CHANNELS.map(({ rgb }) => rgb),
  channelsVisible: CHANNELS.map(() => true),
};

export async function open(element, url, view) {
  const { data: loader } = await loadOmeTiff(new URL(url, location.href).href);
  const layersUpTo = (high) => [
    new MultiscaleImageLayer({
      ...FIXED,
      loader,
      contrastLimits: CHANNELS.map(({ range }, i) => (i ? range : [range[0], high])),
    }),
  ];
  const stateOf = ({ x, y }) => ({ target: [x, y, 0], zoom: 0 });
  const layers = layersUpTo(CHANNELS[0].range[1]);
  const deck = new Deck({ parent: element, views: new OrthographicView(), viewState: stateOf(view), layers });
  return {
    async whenSharp() {
      do await new Promise(requestAnimationFrame);
      while (!deck.props.layers[0].isLoaded);
    },
    show: (next) => deck.setProps({ viewState: stateOf(next) }),
    setHigh: (high) => deck.setProps({ layers: layersUpTo(high) }),
  };
}
