/* SPDX-License-Identifier: MIT */
#include "lcdd/menu/navigation.h"

#include "common/base/macros.h"

static void report(const struct navigation *navigation, enum menu_event event,
		   const struct item *item)
{
	if (item)
		navigation->report(navigation->data, event, item);
}

static void open_item(struct navigation *navigation, struct item *item)
{
	const struct item *left = navigation->open;

	/* A list keeps its selection only on return from a child. */
	if (item && (!left || left->parent != item)) {
		item->selection = NULL;
		item->rows_scrolled = 0;
	}
	editor_free(navigation->editor);
	navigation->editor = item ? editor_new(item) : NULL;
	navigation->open = item;
	report(navigation, MENU_LEAVE, left);
	report(navigation, MENU_ENTER, item);
}

void navigation_go(struct navigation *navigation, struct item *item)
{
	if (!item || item_opens(item)) {
		open_item(navigation, item);
		return;
	}
	if (navigation->open != item->parent)
		open_item(navigation, item->parent);
	item->parent->selection = item;
	item->parent->jumped = true;
}

/* Follows the item's jump for Enter or Back. One to an item that has gone does the usual thing. */
static void follow(struct navigation *navigation, struct item *item, enum menu_key key,
		   enum jump usual)
{
	const struct item_settings *settings = &item->settings;
	enum jump jump = key == KEY_ENTER ? settings->next : settings->previous;
	const char *id = settings->string[key == KEY_ENTER ? STRING_NEXT : STRING_PREVIOUS];
	struct item *target = jump == JUMP_TO_ITEM ? item_find(item, id) : NULL;

	if (!target && (jump == JUMP_USUAL || jump == JUMP_TO_ITEM))
		jump = usual;
	if (jump == JUMP_UP && navigation->open != navigation->home)
		target = navigation->open->parent;
	if (jump != JUMP_STAY)
		navigation_go(navigation, target);
}

static void choose(struct navigation *navigation, struct item *item)
{
	item->parent->selection = item;
	if (item_opens(item)) {
		open_item(navigation, item);
		return;
	}
	if (item->type != ITEM_ACTION)
		item_step(item);
	report(navigation, item->type == ITEM_ACTION ? MENU_SELECT : MENU_UPDATE, item);
	follow(navigation, item, KEY_ENTER, JUMP_STAY);
}

static void take_in_list(struct navigation *navigation, enum menu_key key)
{
	struct item *list = navigation->open;
	struct item *item = item_selected(list);
	bool redirects = item && !item_opens(item) && item->settings.previous != JUMP_USUAL;

	if (key == KEY_BACK)
		follow(navigation, redirects ? item : list, key, JUMP_UP);
	else if (key != KEY_ENTER)
		item_move_selection(list, key == KEY_DOWN);
	else if (item)
		choose(navigation, item);
}

static void slide(struct item_settings *slider, bool up, bool wraps)
{
	int64_t value = slider->value + (up ? (int64_t)slider->step : -(int64_t)slider->step);

	if (wraps && slider->value == (up ? slider->maximum : slider->minimum))
		value = up ? slider->minimum : slider->maximum;
	slider->value = (int)MIN(MAX(value, slider->minimum), slider->maximum);
}

static void take_in_slider(struct navigation *navigation, enum menu_key key, enum menu_keys keys)
{
	struct item *slider = navigation->open;
	bool up = key == KEY_UP || key == KEY_RIGHT;

	if (key == KEY_ENTER || key == KEY_BACK) {
		follow(navigation, slider, key, JUMP_UP);
		return;
	}
	slide(&slider->settings, up, keys == KEYS_UP_OR_DOWN);
	report(navigation, up ? MENU_PLUS : MENU_MINUS, slider);
}

static void take_in_editor(struct navigation *navigation, enum menu_key key, enum menu_keys keys)
{
	enum edit_outcome outcome = editor_take_key(navigation->editor, key, keys);

	if (outcome == EDIT_CONFIRMED)
		report(navigation, MENU_UPDATE, navigation->open);
	if (outcome != EDIT_GOES_ON)
		follow(navigation, navigation->open, key, JUMP_UP);
}

void navigation_take_key(struct navigation *navigation, enum menu_key key, enum menu_keys keys)
{
	if (navigation->open->type == ITEM_LIST)
		take_in_list(navigation, key);
	else if (navigation->open->type == ITEM_SLIDER)
		take_in_slider(navigation, key, keys);
	else
		take_in_editor(navigation, key, keys);
}
