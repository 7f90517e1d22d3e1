/* SPDX-License-Identifier: MIT */
#include "lcdd/menu/menu.h"

#include <stdlib.h>

#include "common/program/alloc.h"
#include "lcdd/menu/page.h"

#define BUTTON(name) (1U << CHARLCD_BUTTON_##name)

/* Those that raise a slider, and those that lower it. */
#define UP_BUTTONS (BUTTON(NEXT) | BUTTON(BACKLIGHT))
#define DOWN_BUTTONS (BUTTON(PREVIOUS) | BUTTON(DOWN))

struct menu {
	TAILQ_ENTRY(menu) link;
	struct menus *menus;
	const struct menu_listener *listener;
	struct navigation navigation;
};

struct menus {
	struct screens *screens;
	struct screen *screen; /* NULL while the queue is empty */
	TAILQ_HEAD(menu_queue, menu) queue;
	enum menu_keys keys;
	uint64_t appearances;
	msec_t scroll_started; /* NEVER until the next painting */
};

struct menus *menus_new(struct screens *screens)
{
	struct menus *menus = xcalloc(1, sizeof(*menus));

	menus->screens = screens;
	TAILQ_INIT(&menus->queue);
	return menus;
}

void menus_free(struct menus *menus)
{
	free(menus);
}

void menus_set_buttons(struct menus *menus, unsigned int buttons)
{
	bool up = buttons & UP_BUTTONS;
	bool down = buttons & DOWN_BUTTONS;

	if ((buttons & (UP_BUTTONS | DOWN_BUTTONS)) == (UP_BUTTONS | DOWN_BUTTONS))
		menus->keys = KEYS_ALL_ARROWS;
	else
		menus->keys = up == down ? KEYS_UP_AND_DOWN : KEYS_UP_OR_DOWN;
}

uint64_t menus_appearance(const struct menus *menus)
{
	return menus->screen ? menus->appearances : 0;
}

static msec_t paint(void *data, struct canvas *canvas, msec_t now)
{
	struct menus *menus = data;

	if (menus->scroll_started == NEVER)
		menus->scroll_started = now;
	return page_paint(&TAILQ_FIRST(&menus->queue)->navigation, menus->screens, canvas,
			  menus->scroll_started, now);
}

/* Shows the first menu of the queue from the beginning, or else the screens again. */
static void show_first(struct menus *menus)
{
	static const struct screen_content content = { .paint = paint };

	if (TAILQ_EMPTY(&menus->queue)) {
		screen_remove(menus->screen);
		menus->screen = NULL;
		return;
	}
	if (!menus->screen) {
		menus->screen = screens_add(menus->screens, "menu", ORIGIN_MENU, &content, menus);
		screen_set_modal(menus->screen);
	}
	menus->scroll_started = NEVER;
	screen_changed(menus->screen);
}

/* In a list, next and previous move down and up. Elsewhere they stand in for missing arrows. */
static enum menu_key key_of(enum charlcd_button button, bool in_list, enum menu_keys keys)
{
	bool all_arrows = keys == KEYS_ALL_ARROWS;

	switch (button) {
	case CHARLCD_BUTTON_NEXT:
		return in_list ? KEY_DOWN : all_arrows ? KEY_RIGHT : KEY_UP;
	case CHARLCD_BUTTON_PREVIOUS:
		return in_list ? KEY_UP : all_arrows ? KEY_LEFT : KEY_DOWN;
	case CHARLCD_BUTTON_BACKLIGHT:
		return KEY_UP;
	case CHARLCD_BUTTON_DOWN:
		return KEY_DOWN;
	case CHARLCD_BUTTON_DISMISS:
		return KEY_ENTER;
	default:
		return KEY_BACK;
	}
}

void menus_press(struct menus *menus, enum charlcd_button button)
{
	struct menu *menu = TAILQ_FIRST(&menus->queue);
	struct navigation *navigation = &menu->navigation;
	bool in_list = navigation->open->type == ITEM_LIST;

	navigation_take_key(navigation, key_of(button, in_list, menus->keys), menus->keys);
	if (!navigation->open) {
		TAILQ_REMOVE(&menus->queue, menu, link);
		menus->appearances++;
	}
	show_first(menus);
	if (!navigation->open && menu->listener->closed)
		menu->listener->closed(navigation->data);
}

struct menu *menu_new(struct menus *menus, const struct menu_listener *listener, void *data)
{
	struct menu *menu = xcalloc(1, sizeof(*menu));

	menu->menus = menus;
	menu->listener = listener;
	menu->navigation = (struct navigation){ .report = listener->event, .data = data };
	return menu;
}

void menu_free(struct menu *menu)
{
	menu_go(menu, NULL);
	free(menu);
}

static bool is_first(const struct menu *menu)
{
	return TAILQ_FIRST(&menu->menus->queue) == menu;
}

void menu_go(struct menu *menu, struct item *item)
{
	struct menus *menus = menu->menus;

	if (item && !menu->navigation.open)
		TAILQ_INSERT_TAIL(&menus->queue, menu, link);
	bool seen = is_first(menu);

	if (!item && menu->navigation.open)
		TAILQ_REMOVE(&menus->queue, menu, link);
	navigation_go(&menu->navigation, item);
	if (seen) {
		menus->appearances++;
		show_first(menus);
	}
}

const struct item *menu_open_item(const struct menu *menu)
{
	return menu->navigation.open;
}

void menu_set_home(struct menu *menu, struct item *item)
{
	menu->navigation.home = item;
}

struct item *menu_home(const struct menu *menu)
{
	return menu->navigation.home;
}

static void repaint(const struct menu *menu)
{
	if (is_first(menu))
		screen_changed(menu->menus->screen);
}

void menu_item_changed(struct menu *menu, const struct item *item, bool restarts_edit)
{
	struct navigation *navigation = &menu->navigation;

	if (restarts_edit && item == navigation->open) {
		editor_free(navigation->editor);
		navigation->editor = editor_new(navigation->open);
	}
	repaint(menu);
}

void menu_remove_item(struct menu *menu, struct item *item)
{
	if (item_is_within(menu->navigation.home, item))
		menu->navigation.home = NULL;
	if (item_is_within(menu->navigation.open, item))
		menu_go(menu, item->parent);
	item_free(item);
	repaint(menu);
}
