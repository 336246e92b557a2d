const express = require('express');
const request = require('supertest');
const { liveReload } = require('../../adapters/live-reload');
const { views } = require('../support/views');

test("a mount path from the request cannot end the string in live reload's script", async () => {
  const site = express.Router().use(liveReload(views({}, { watch: true }).engine).express);
  site.get('/', (_req, res) => res.send('<body></body>'));
  const { text } = await request(express().use('/:tenant', site)).get("/a');f('");
  expect(text).toContain("EventSource('/a%27%29%3bf%28%27/");
});
