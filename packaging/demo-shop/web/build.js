// Builds dist: each asset gets a hash of its content in its name, and the page is pointed at those names.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { parse } from "node:path";
import { Script } from "node:vm";

const source = new URL("src/", import.meta.url);
const dist = new URL("dist/", import.meta.url);

let page = readFileSync(new URL("index.html", source), "utf8");
const files = new Map();
for (const file of readdirSync(source).filter((name) => name !== "index.html")) {
  const content = readFileSync(new URL(file, source));
  const { name, ext } = parse(file);
  if (ext === ".js") {
    // Compiling it makes a syntax error fail the build, before the last good one is deleted.
    new Script(content.toString(), { filename: `src/${file}` });
  }
  const hashed = `assets/${name}.${createHash("sha256").update(content).digest("hex").slice(0, 12)}${ext}`;
  page = page.replaceAll(`"${file}"`, `"${hashed}"`);
  files.set(hashed, content);
}
files.set("index.html", Buffer.from(page));

rmSync(dist, { recursive: true, force: true });
mkdirSync(new URL("assets/", dist), { recursive: true });
for (const [name, content] of files) {
  writeFileSync(new URL(name, dist), content);
  console.log(`dist/${name} (${content.length} bytes)`);
}
