function createRandom(seed) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return {
    chance: (odds) => random() < odds,
    pick: (options) => options[Math.floor(random() * options.length)],
    some: (most, make) => Array.from({ length: Math.floor(random() * (most + 1)) }, make),
  };
}

module.exports = { createRandom };
