#!/usr/bin/env bats
# The examples of libcharlcd(3), compiled as they are printed and run on the stand-in.
load helpers
load standin

# example WORD: the C example that holds WORD.
example() {
	awk -v word="$1" '/^```c$/ { inside = 1; code = ""; next }
		inside && /^```$/ { inside = 0; if (index(code, word)) printf "%s", code }
		inside { code = code $0 "\n" }' "$ROOT/docs/libcharlcd.3.md"
}

# Compiles standard input as ./program.
compile() {
	cc -std=c11 -Wall -Wextra -Werror ${SANITIZE:+"-fsanitize=$SANITIZE"} -I "$ROOT/lib" -x c - \
		-L "$BUILD/lib" "-Wl,-rpath,$BUILD/lib" -lcharlcd -o program
}

# main_with SETTINGS STATEMENTS: a main() that opens `lcd` with the keys and values of SETTINGS.
main_with() {
	cat <<-END
		#include <stdio.h>
		int main(void)
		{
			const char *settings[] = { $1, NULL };
			struct charlcd *lcd = charlcd_new();
			int failed = 0;
			for (const char **pair = settings; *pair; pair += 2)
				failed |= charlcd_set(lcd, pair[0], pair[1]);
			failed |= charlcd_open(lcd);
			$2
			charlcd_free(lcd);
			return failed != 0;
		}
	END
}

@test "the synopsis greets, and says what is wrong while there is no panel" {
	example Hello | compile
	standin bus 1
	contains "$(env "${ON_STANDIN[@]}" ./program 2>&1)" 'no answer from 0x27 or 0x3f'
	standin panel lcd
	env "${ON_STANDIN[@]}" ./program
	glass lcd 'Hello, wörld' '21.5ﾟC' # ROM A00's degree sign is this katakana mark
	no_breach lcd
}

@test "the example's own glyph stays through a print that wants every slot" {
	{
		example show_bell
		main_with '"bus", "1"' 'failed |= show_bell(lcd) || charlcd_print(lcd, 1, 0, "БДЖИЛПЦЯ");'
	} | compile
	standin bus 1
	standin panel lcd
	env "${ON_STANDIN[@]}" ./program
	contains "$(standin text lcd)" '▒ Backup done'
	glyph_is lcd 1 1 '..#.. .###. .###. .###. ##### ..... ..#.. .....'
	no_breach lcd
}

@test "the example waits for a button" {
	{
		example wait_for_button
		main_with '"backend", "sim", "chip", "0", "button_dismiss", "13"' \
			'enum charlcd_button button; if (wait_for_button(lcd, &button) == 1) printf("%d", button);'
	} | compile
	standin chip 0
	standin panel lcd board=gpio
	background env "${ON_STANDIN[@]}" ./program >pressed </dev/null
	heard() { standin press lcd 13 wait=no hold=100 && [ -s pressed ]; }
	eventually heard
	same "$(<pressed)" 2
}
