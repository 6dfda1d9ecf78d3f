// Runs every case in real R and writes answers.json, which the test reads without R.
// It needs r-cran-xml2, r-cran-xml and r-cran-jsonlite. Run it with tooling/node_modules/.bin/tsx.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { INPUTS } from './inputs.js';
import { openSetting } from './setting.js';
import { XML_CASES } from './xml-cases.js';
import { XML2_CASES } from './xml2-cases.js';

const { DIR, SERVER, close } = await openSetting();
const quote = JSON.stringify;
const script = `
library(xml2); library(XML)
${Object.entries({ ...INPUTS, DIR, SERVER })
  .map(([name, value]) => `${name} <- ${quote(value)}`)
  .join('\n')}
at <- function(name) file.path(DIR, name)
flat <- function(x) trimws(as.character(x, options = "no_declaration"))
answers <- list(versions = paste("xml2", packageVersion("xml2"), "and XML", packageVersion("XML")))
ask <- function(name, value) answers[name] <<- list(tryCatch(value, error = function(e) "(error)"))
${[...XML2_CASES, ...XML_CASES].map(([name, r]) => `ask(${quote(name)}, local({ ${r} }))`).join('\n')}
jsonlite::write_json(answers, at("answers.json"), auto_unbox = TRUE, na = "null", null = "null", digits = NA)
`;
try {
  writeFileSync(join(DIR, 'cases.R'), script);
  const env = { ...process.env, LC_ALL: 'C.UTF-8', no_proxy: '127.0.0.1' };
  await promisify(execFile)('Rscript', [join(DIR, 'cases.R')], { env });
  const answers: unknown = JSON.parse(readFileSync(join(DIR, 'answers.json'), 'utf8'));
  writeFileSync(new URL('answers.json', import.meta.url), `${quote(answers, null, 2)}\n`);
} finally {
  close();
}
