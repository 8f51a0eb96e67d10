// Starts the command in its arguments through the official client. Each line of input is a request, as JSON, and
// each line of output is the answer to one. The first line of output tells what the server said about itself.
import { createInterface } from "node:readline";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const [command, ...args] = process.argv.slice(2);
const client = new Client({ name: "test-assistant", version: "1" });
const faults = [];
client.onerror = (error) => faults.push(error.message);
const transport = new StdioClientTransport({ command, args, env: process.env });
await client.connect(transport);
const { tools } = await client.listTools();
console.log(JSON.stringify({ pid: transport.pid, instructions: client.getInstructions(), tools }));

for await (const line of createInterface({ input: process.stdin })) {
  const progress = [];
  const options = { timeout: 120_000, onprogress: (news) => progress.push(news.message) };
  const answer = await client
    .callTool(JSON.parse(line), undefined, options)
    .then((result) => ({ failed: result.isError === true, text: result.content[0].text }))
    .catch((error) => ({ failed: true, text: error.message }));
  console.log(JSON.stringify({ ...answer, progress, faults }));
}
await client.close();
