// Reloads the page when twiggen has a newer version than the one it came from.
(() => {
	const url = new URL(document.currentScript.src);
	url.pathname = "/.twiggen/events";

	// Browsers allow a host only a few connections, so a hidden tab gives its own up.
	let events;
	const listen = () => {
		events?.close();
		if (document.hidden) return;
		events = new EventSource(url);
		events.onmessage = () => {
			events.close();
			location.reload();
		};
	};
	document.addEventListener("visibilitychange", listen);
	listen();
})();
