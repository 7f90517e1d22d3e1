#!/usr/bin/env bats
# Holds `show` against the tables of docs/text.md, and sees that stand-ins get room in a layout.
load helpers

# examples HEADING NUMBER: that table of the section, with a tab after each of a line's quoted texts.
examples() {
	awk -F '`' -v "heading=## $1" -v "wanted=$2" '
		/^## / { inside = $0 == heading }
		inside && /^\|---/ { table++; next }
		!/^\|/ && table == wanted { exit }
		inside && table == wanted {
			first = 2
			for (i = 1; i < NF - 2; i += 2)
				if ($i ~ /\| $/ && $(i + 2) == " | ") first = i + 1
			for (i = first; i < NF; i += 2) printf "%s\t", $i
			print ""
		}' "$ROOT/docs/text.md"
}

@test "show does what each line of the table of bytes says, from an operand or a pipe" {
	start_sim 20x4
	local example text count=0
	while IFS=$'\t' read -r -a example; do
		printf %b "${example[0]}" | lcdctl show
		shows "${example[@]:1}"
		# The dot keeps the newlines at the end, and the last row shows any that is too many.
		text=$(printf %b "${example[0]}.")
		lcdctl show -- "${text%.}"
		shows "${example[@]:1}"
		((${#example[@]} == 5)) || {
			lcdctl show -- "${text%.}" end
			shows "${example[@]:1}" end
		}
		count=$((count + 1))
	done < <(examples 'From bytes to cells' 1)
	same "$count" 8
}

# stand_ins_are_as_in TABLE COUNT
stand_ins_are_as_in() {
	local text shown count=0
	while IFS=$'\t' read -r text shown; do
		lcdctl show -- "$text"
		shows "$shown"
		count=$((count + 1))
	done < <(examples Stand-ins "$1")
	same "$count" "$2"
}

@test "stand-ins are as the manual lists them" {
	start_sim 40x2
	stand_ins_are_as_in 1 6
	stop_lcdd
	start_sim 40x2 'rom = ascii' 'glyph_slots = 0'
	stand_ins_are_as_in 2 4
}

@test "a stand-in is aligned and wrapped at its full width" {
	start_sim 16x2
	lcdctl show -a right '2⁴ 10⁶' Conﬁg
	shows '        2^4 10^6' '          Config'
	lcdctl show 'the ﬁrst ﬂoor ﬁx'
	shows 'the first floor' fix
	lcdctl set n 10⁶
	lcdctl show -f 'abcdefghijkl{var:n}' 'a{fill}{var:n}'
	shows 'abcdefghijkl10^6' 'a           10^6'
}

@test "words that lack slots are transliterated whole, and before the layout" {
	start_sim 16x2
	lcdctl show 'Щедрый вечер' 'Чужая жизнь'
	shows 'Щедрый вечер' "Chuzhaya zhizn'"
	lcdctl show 'Чужая жизнь ещё ждёт'
	shows "Chuzhaya zhizn'" 'eshchyo zhdyot'
	lcdctl show -f 'Щедрый вечер' 'Загрузил{fill}42%'
	shows 'Щедрый вечер' 'Zagruzil     42%'
	lcdctl show -f 'Щедрый вечер' 'Журнал шин{fill}42'
	shows 'Щедрый вечер' 'Zhurnal shin  42'
	lcdctl set song 'Чужая жизнь ещё ждёт'
	lcdctl show -f '1 {var:song|scroll}'
	eventually shows '1 Chuzhaya zhizn'
	stop_lcdd
	start_sim 16x2 'rom = cyrillic'
	lcdctl show 'Щедрый вечер' 'Чужая жизнь'
	shows 'Щедрый вечер' 'Чужая жизнь'
}

@test "a line from wttr.in, and lamps, are drawn" {
	start_sim 20x2
	printf '⛅️  🌡️+5°C 🌬️↗9km/h\n🟢 web 🔴 db 🌒\n' | lcdctl show
	shows '⛅  🌡+5°C 🌬↗9km/h' '🟢 web 🔴 db 🌒'
}
