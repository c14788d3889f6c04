//go:build !android

#include "wrap.h"

#include <stdbool.h>
#include <xkbcommon/xkbcommon.h>

static bool is_ascii(xkb_keysym_t symbol) { return symbol > ' ' && symbol <= '~'; }

static bool is_letter(xkb_keysym_t symbol) { return symbol >= 'a' && symbol <= 'z'; }

static xkb_keysym_t plain_symbol(struct xkb_keymap *keymap, xkb_keycode_t key, xkb_layout_index_t layout) {
	const xkb_keysym_t *symbols;
	return xkb_keymap_key_get_syms_by_level(keymap, key, layout, 0, &symbols) == 1 ? symbols[0] : XKB_KEY_NoSymbol;
}

// is_latin looks at the key under the left forefinger.
static bool is_latin(struct xkb_keymap *keymap, xkb_layout_index_t layout) {
	const xkb_keycode_t us_f = 41;
	return is_letter(plain_symbol(keymap, us_f, layout));
}

// us_symbol returns the character of a key on a US keyboard.
static xkb_keysym_t us_symbol(xkb_keycode_t key) {
	static const char characters[] = "1234567890-=  qwertyuiop[]  asdfghjkl;'` \\zxcvbnm,./";
	const xkb_keycode_t us_1 = 10;
	return key >= us_1 && key - us_1 < sizeof characters - 1 ? characters[key - us_1] : XKB_KEY_NoSymbol;
}

// latin_symbol returns the character of a key in the user's first Latin layout, or else in the US one.
static xkb_keysym_t latin_symbol(struct xkb_keymap *keymap, xkb_keycode_t key) {
	for (xkb_layout_index_t layout = 0; layout < xkb_keymap_num_layouts(keymap); layout++) {
		if (is_latin(keymap, layout) && is_ascii(plain_symbol(keymap, key, layout))) {
			return plain_symbol(keymap, key, layout);
		}
	}
	return us_symbol(key);
}

// shortcut_symbol returns what a key means together with Ctrl. Greek and Hebrew have punctuation
// where Q and W are, so there a Latin letter wins over that too.
static xkb_keysym_t shortcut_symbol(struct xkb_state *state, xkb_keycode_t key, xkb_keysym_t own) {
	struct xkb_keymap *keymap = xkb_state_get_keymap(state);
	xkb_keysym_t latin = latin_symbol(keymap, key);
	if (is_ascii(own)) {
		return is_letter(latin) && !is_latin(keymap, xkb_state_key_get_layout(state, key)) ? latin : own;
	}
	bool is_character = xkb_keysym_to_utf32(own) > 0x7F;
	return is_character && is_ascii(latin) ? latin : own;
}

HIDE(xkb_state_key_get_one_sym);

// Gio has no names for the keypad's page keys or for letters outside ASCII, and takes the
// keypad's idle middle key for Home.
xkb_keysym_t xkb_state_key_get_one_sym(struct xkb_state *state, xkb_keycode_t key) {
	xkb_keysym_t own = ORIGINAL(xkb_state_key_get_one_sym)(state, key);
	switch (own) {
	case XKB_KEY_KP_Prior:
		return XKB_KEY_Prior;
	case XKB_KEY_KP_Next:
		return XKB_KEY_Next;
	case XKB_KEY_KP_Begin:
		return XKB_KEY_Begin;
	}
	bool control = xkb_state_mod_name_is_active(state, XKB_MOD_NAME_CTRL, XKB_STATE_MODS_EFFECTIVE) == 1;
	return control ? shortcut_symbol(state, key, own) : own;
}
