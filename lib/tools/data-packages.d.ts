declare module 'character-entities-html4' {
  /** The characters of HTML 4, by the names of their entities. */
  const entities: Readonly<Record<string, string>>;
  export = entities;
}

// Its own types describe only its ES module.
declare module 'country-to-currency' {
  /** ISO 4217 codes, by ISO 3166 country code. */
  const currencies: Readonly<Record<string, string>>;
  export = currencies;
}
