//go:build !android

#include "wrap.h"

#include <stdio.h>
#include <string.h>
#include <xkbcommon/xkbcommon-compose.h>

HIDE(xkb_compose_table_new_from_locale);

// Half of all locales have no Compose table, and some of the rest have one in an old encoding.
// So this tries the language's table in UTF-8, then the general one, and last an empty one.
struct xkb_compose_table *xkb_compose_table_new_from_locale(struct xkb_context *context, const char *locale, enum xkb_compose_compile_flags flags) {
	char in_utf8[64];
	snprintf(in_utf8, sizeof in_utf8, "%.*s.UTF-8", (int)strcspn(locale, ".@"), locale);

	enum xkb_log_level level = xkb_context_get_log_level(context);
	xkb_context_set_log_level(context, XKB_LOG_LEVEL_CRITICAL);
	struct xkb_compose_table *table = ORIGINAL(xkb_compose_table_new_from_locale)(context, in_utf8, flags);
	if (table == NULL) {
		table = ORIGINAL(xkb_compose_table_new_from_locale)(context, "en_US.UTF-8", flags);
	}
	if (table == NULL) {
		table = xkb_compose_table_new_from_buffer(context, "\n", 1, "C", XKB_COMPOSE_FORMAT_TEXT_V1, flags);
	}
	xkb_context_set_log_level(context, level);
	return table;
}
