import { setImmediate } from 'node:timers/promises';

export class Tea {
  constructor(
    readonly slug: string,
    readonly name: string,
    readonly kind: string,
    readonly price: number,
    readonly stock: number,
    readonly colour: string,
    readonly notes: readonly string[],
    readonly description: string,
  ) {}

  isSoldOut(): boolean {
    return this.stock === 0;
  }
}

const TEAS = [
  new Tea(
    'sencha',
    'Morning Sencha',
    'Green',
    9.5,
    24,
    '#9db86a',
    ['grass', 'sea air'],
    'Steamed leaves from the first spring picking.',
  ),
  new Tea(
    'earl-grey',
    "The Earl's Grey",
    'Black',
    7.2,
    3,
    '#a8562c',
    ['bergamot', 'malt'],
    'A brisk Ceylon with cold-pressed bergamot oil.',
  ),
  new Tea(
    'milk-oolong',
    'Milk Oolong',
    'Oolong',
    14,
    11,
    '#d9b45b',
    ['cream', 'orchid'],
    'Tightly rolled, and good for five infusions.',
  ),
  new Tea(
    'hibiscus',
    'Hibiscus & Rose',
    'Herbal',
    6.4,
    40,
    '#c23b5e',
    ['cranberry', 'petals'],
    'Tart and bright, hot or over ice.',
  ),
  new Tea(
    'silver-needle',
    'Silver Needle',
    'White',
    21.9,
    0,
    '#e3d6a4',
    ['melon', 'hay'],
    'Nothing but downy buds, dried in the sun.',
  ),
  new Tea(
    'pu-erh',
    'Aged Pu-erh',
    'Dark',
    18.75,
    7,
    '#5a3222',
    ['cedar', 'earth', 'plum'],
    'Pressed into cakes and rested for ten years.',
  ),
];

export function searchTeas(query: unknown): { query: string; teas: Tea[] } {
  const text = typeof query === 'string' ? query.trim() : '';
  const matches = ({ name, kind, notes }: Tea): boolean =>
    [name, kind, ...notes].some((word) => word.toLowerCase().includes(text.toLowerCase()));
  return { query: text, teas: TEAS.filter(matches) };
}

export function findTea(slug: string | undefined): Tea | undefined {
  return TEAS.find((tea) => tea.slug === slug);
}

/** Stands for a query that a page makes as it renders, as a Java app's pages do through their tools. */
export async function similarTeas({ slug, price }: Tea): Promise<Tea[]> {
  await setImmediate();
  const distance = (tea: Tea): number => Math.abs(tea.price - price);
  const others = TEAS.filter((tea) => tea.slug !== slug);
  return others.sort((left, right) => distance(left) - distance(right)).slice(0, 2);
}
