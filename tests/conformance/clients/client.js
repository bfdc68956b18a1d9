// The idioms of Node programs. ../idioms.py describes the requests, the roles and the traits.
// An idiom takes a path, and gives its `step` and, if it keeps the file open, its `close`.
'use strict';

const { once } = require('node:events');
const fs = require('node:fs');
const readline = require('node:readline');
const { buffer } = require('node:stream/consumers');
const { finished } = require('node:stream/promises');

const SCRATCH = `${process.env.WORK}/node-scratch`;

const eachTime = (action) => (path) => ({ step: (data) => action(path, data) });

const withDescriptor = (flags, action) => (path) => {
	const fd = fs.openSync(path, flags);
	return { step: (data) => action(fd, data), close: () => fs.closeSync(fd) };
};

const withHandle = (flags, action) => async (path) => {
	const handle = await fs.promises.open(path, flags);
	return { step: (data) => action(handle, data), close: () => handle.close() };
};

const writeStream = (flags) => async (path) => {
	const stream = fs.createWriteStream(path, { flags });
	await once(stream, 'open');

	const end = finished(stream);
	end.catch(() => {});
	return {
		step: (data) => new Promise((resolve, reject) => {
			stream.write(data, (error) => (error ? reject(error) : resolve()));
		}),
		close: () => stream.end() && end,
	};
};

function readSync(fd, position) {
	const bytes = Buffer.alloc(16384);
	return bytes.subarray(0, fs.readSync(fd, bytes, 0, bytes.length, position));
}

async function readHandle(handle, position) {
	const { buffer: bytes, bytesRead } = await handle.read({ position });
	return bytes.subarray(0, bytesRead);
}

// A stream's read of a quiet file cannot be called off, so its lines end with the process.
async function readLines(path) {
	const input = fs.createReadStream(path);
	await once(input, 'open');

	const lines = readline.createInterface({ input })[Symbol.asyncIterator]();
	return { step: async () => Buffer.from(`${(await lines.next()).value}\n`) };
}

function watch(path) {
	let announce;
	let change;
	const expectChange = () => { change = new Promise((resolve) => { announce = resolve; }); };
	const watcher = fs.watch(path, () => announce());

	expectChange();
	return {
		async step(wait) {
			if (wait.length) {
				await change;
				expectChange();
			}
			return fs.readFileSync(path);
		},
		close: () => watcher.close(),
	};
}

const IDIOMS = {
	'writeFileSync': ['write', eachTime(fs.writeFileSync)],
	'appendFileSync': ['write appends', eachTime(fs.appendFileSync)],
	'promises.writeFile': ['write', eachTime(fs.promises.writeFile)],
	'writeSync': ['write held', withDescriptor('w', fs.writeSync)],
	'writeSync-at-0': ['write held rewinds',
		withDescriptor('r+', (fd, data) => fs.writeSync(fd, data, 0, data.length, 0))],
	'FileHandle.write': ['write held', withHandle('w', (handle, data) => handle.write(data))],
	'FileHandle.truncate': ['write held rewinds', withHandle('w', async (handle, data) => {
		await handle.truncate();
		await handle.write(data, 0, data.length, 0);
	})],
	'createWriteStream': ['write held', writeStream('w')],
	'createWriteStream-a': ['write held appends', writeStream('a')],

	'readFileSync': ['read', eachTime((path) => fs.readFileSync(path))],
	'promises.readFile': ['read', eachTime((path) => fs.promises.readFile(path))],
	'createReadStream': ['read', eachTime((path) => buffer(fs.createReadStream(path)))],
	'copyFileSync': ['read', eachTime((path) => {
		fs.rmSync(SCRATCH, { force: true });
		fs.copyFileSync(path, SCRATCH);
		return fs.readFileSync(SCRATCH);
	})],
	'readSync-at-0': ['read held', withDescriptor('r', (fd) => readSync(fd, 0))],
	'FileHandle.read-at-0': ['read held', withHandle('r', (handle) => readHandle(handle, 0))],

	'readSync': ['follow', withDescriptor('r', (fd) => readSync(fd, null))],
	'FileHandle.read': ['follow', withHandle('r', (handle) => readHandle(handle, null))],
	'readline': ['follow', readLines],

	'ask-FileHandle': ['ask', withHandle('r+', async (handle, request) => {
		await handle.write(request);
		return readHandle(handle, null);
	})],

	'fs.watch': ['watch', watch],
};

async function main() {
	for (const [name, [traits]] of Object.entries(IDIOMS))
		console.log(name, traits);
	console.log();

	let file;
	for await (const request of readline.createInterface({ input: process.stdin })) {
		const [verb, argument = '', path] = request.split(' ');
		let result;
		try {
			if (verb === 'open')
				file = await IDIOMS[argument][1](path);
			else if (verb === 'step')
				result = await file.step(Buffer.from(argument, 'hex'));
			else
				await file.close?.();
			console.log('ok', Buffer.isBuffer(result) ? result.toString('hex') : '');
		} catch (error) {
			if (!error.errno)
				throw error;
			console.log(`error ${-error.errno}`);
		}
	}
}

main();
