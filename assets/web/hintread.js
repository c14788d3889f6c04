// Loads the reader and starts it. From then on the page belongs to viewer/internal/browser.
"use strict";

const card = document.getElementById("card");
const message = document.getElementById("message");
const progress = document.getElementById("progress");

function fail(text) {
	message.textContent = text;
	progress.hidden = true;
	card.hidden = false;
}

function hasWebGL() {
	const canvas = document.createElement("canvas");
	const context = canvas.getContext("webgl2") || canvas.getContext("webgl");
	context?.getExtension("WEBGL_lose_context")?.loseContext();
	return Boolean(context);
}

// obstacle says why the reader cannot run here, if it cannot.
function obstacle() {
	if (location.protocol === "file:") {
		return "This page must come from a web server: a browser does not let it load the reader from a folder.";
	}
	if (!window.WebAssembly || !window.DecompressionStream) {
		return "This browser is too old for the reader, or has WebAssembly turned off.";
	}
	if (!hasWebGL()) {
		return "The reader needs WebGL, which this browser lacks or has turned off. " +
			"Turn on hardware acceleration in its settings, or try another browser.";
	}
	return "";
}

async function download(address) {
	const response = await fetch(address, { cache: "no-cache" });
	if (!response.ok) {
		throw new Error(`the server answers ${response.status} for ${address}`);
	}
	const total = Number(response.headers.get("Content-Length"));
	let done = 0;
	const counter = new TransformStream({
		transform(chunk, output) {
			done += chunk.length;
			if (done <= total) {
				progress.value = done / total;
			} else {
				progress.removeAttribute("value");
			}
			output.enqueue(chunk);
		},
	});
	return new Response(response.body.pipeThrough(counter)).blob();
}

// The program is stored compressed, since many servers would not compress it. Some undo that for us.
async function unpack(file) {
	const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
	const stream = first === 0x1f && second === 0x8b ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
	return new Response(stream, { headers: { "Content-Type": "application/wasm" } });
}

// Only pages that came by https have the clipboard that Gio writes to.
function provideClipboard() {
	navigator.clipboard ??= {
		writeText(text) {
			document.addEventListener("copy", (event) => {
				event.clipboardData.setData("text/plain", text);
				event.preventDefault();
			}, { once: true });
			document.execCommand("copy");
		},
	};
}

// Gio does not know the mouse's Back and Forward buttons, and would keep them from the browser.
function leaveSideButtons() {
	for (const kind of ["mousedown", "mouseup"]) {
		addEventListener(kind, (event) => event.button > 2 && event.stopPropagation(), true);
	}
}

async function start() {
	message.textContent = "Loading the reader…";
	progress.hidden = false;
	const go = new Go();
	const { instance } = await WebAssembly.instantiateStreaming(unpack(await download("hintread.wasm.gz")), go.importObject);
	provideClipboard();
	leaveSideButtons();
	await go.run(instance);
	if (!progress.hidden) { // or else the reader has said why
		fail("The reader has stopped. Please reload the page.");
	}
}

const reason = obstacle();
if (reason) {
	fail(reason);
} else {
	start().catch((error) => fail(`The reader could not be loaded (${error.message}). Check the connection, and reload the page.`));
}
