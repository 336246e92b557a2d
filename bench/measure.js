const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs a second for each task. The tasks take turns over several rounds and the median round counts, so that a
 * busy moment of the machine hits all alike. A round's figure is its mean, which includes garbage collection.
 */
async function ratesOf(tasks, { rounds = 31, time = 40, batch = 1 } = {}) {
  const { Bench } = await import('tinybench');
  const rates = Object.fromEntries(Object.keys(tasks).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    const bench = new Bench({
      time,
      iterations: 1,
      warmup: round === 0,
      warmupTime: 500,
      warmupIterations: 3,
      throws: true,
    });
    for (const [name, task] of Object.entries(tasks)) {
      bench.add(name, () => {
        // Measuring the bytes flattens the string, as sending it would.
        for (let done = 0; done < batch; done++) Buffer.byteLength(task());
      });
    }
    for (const { name, result } of bench.runSync()) rates[name].push((batch * 1000) / result.latency.mean);
  }
  return Object.fromEntries(Object.entries(rates).map(([name, values]) => [name, median(values)]));
}

const rounded = (rate) => Number(rate.toPrecision(3));
const ratio = (value, base) => Number((value / base).toFixed(2));

module.exports = { median, ratesOf, ratio, rounded };
