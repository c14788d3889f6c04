//go:build !android && !nowayland

// Gio feeds the release of a key to Compose as if it were another press, which spoils every
// sequence. On X11, package x11 keeps releases from Gio altogether. On Wayland Gio needs them to end
// a key's repeating, so its keyboard listener is wrapped to tell Compose when to look away.

#include "wrap.h"

#include <stdbool.h>
#include <string.h>
#include <wayland-client.h>
#include <xkbcommon/xkbcommon-compose.h>

static const struct wl_keyboard_listener *gio_listener;
static struct wl_keyboard_listener our_listener;
static _Thread_local bool releasing;

static void on_key(void *data, struct wl_keyboard *keyboard, uint32_t serial, uint32_t time, uint32_t key, uint32_t state) {
	releasing = state == WL_KEYBOARD_KEY_STATE_RELEASED;
	gio_listener->key(data, keyboard, serial, time, key, state);
	releasing = false;
}

HIDE(wl_proxy_add_listener);

int wl_proxy_add_listener(struct wl_proxy *proxy, void (**listener)(void), void *data) {
	if (strcmp(wl_proxy_get_class(proxy), "wl_keyboard") == 0) {
		gio_listener = (const struct wl_keyboard_listener *)listener;
		our_listener = *gio_listener;
		our_listener.key = on_key;
		listener = (void (**)(void))&our_listener;
	}
	return ORIGINAL(wl_proxy_add_listener)(proxy, listener, data);
}

HIDE(xkb_compose_state_feed);

enum xkb_compose_feed_result xkb_compose_state_feed(struct xkb_compose_state *state, xkb_keysym_t symbol) {
	return releasing ? XKB_COMPOSE_FEED_IGNORED : ORIGINAL(xkb_compose_state_feed)(state, symbol);
}
