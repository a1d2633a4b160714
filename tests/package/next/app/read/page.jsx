import { Read } from './Read';

export default async function Page({ searchParams }) {
  return <Read url={(await searchParams).source} />;
}
