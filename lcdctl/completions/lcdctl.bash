# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# Bash completion for lcdctl(1). It does not need the bash-completion package.

# Offers those of its arguments that start with the word being typed. Unlike compgen -W, it expands
# nothing, so a name from the daemon stays text.
_lcdctl_offer() {
	local word
	for word; do
		# Readline replaces only what follows the last = or :.
		[[ $word != "$current"* ]] || COMPREPLY+=("${word:${#current}-${#typed}}")
	done
}

# Offers the names that a listing command prints, from the daemon and display that the line names.
_lcdctl_offer_names() {
	local name
	while read -r name _; do
		_lcdctl_offer "$name"
	done < <("${words[0]}" "${globals[@]}" "$@" 2>/dev/null)
}

_lcdctl_offer_displays() {
	local name
	while read -r name; do
		_lcdctl_offer "$name"
	done < <("${words[0]}" "${globals[@]}" status 2>/dev/null | sed -n 's/^display \([^ ]*\):.*/\1/p')
}

_lcdctl_offer_files() {
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$typed")
}

_lcdctl_offer_value() {
	case $1 in
	-s | --screen) _lcdctl_offer_names list ;;
	-d | --display) _lcdctl_offer_displays ;;
	-r | --row) _lcdctl_offer 1 2 3 4 ;;
	-p | --priority) _lcdctl_offer low normal alert ;;
	-a | --align) _lcdctl_offer left center right ;;
	--overflow) _lcdctl_offer wrap scroll clip ;;
	--colour | --color) _lcdctl_offer_colours ;;
	--file | --from | --socket) _lcdctl_offer_files ;;
	esac
}

_lcdctl_offer_colours() {
	_lcdctl_offer red orange amber yellow green cyan blue purple magenta pink white
}

_lcdctl_offer_options() {
	case $1 in
	show)
		_lcdctl_offer --screen --row --priority --ttl --align --overflow --format --cursor \
			--duration --colour --flash --sync
		;;
	tail) _lcdctl_offer --screen --priority --ttl ;;
	clear) _lcdctl_offer --screen --row --all ;;
	set) _lcdctl_offer --ttl --from --prefix ;;
	backlight*) _lcdctl_offer --ttl ;;
	'glyph define'*) _lcdctl_offer --file ;;
	choose*) _lcdctl_offer --ttl --title ;;
	watch) _lcdctl_offer --buttons ;;
	status) _lcdctl_offer --json ;;
	selftest) _lcdctl_offer --duration ;;
	esac
	_lcdctl_offer --display --socket --help --version
}

_lcdctl_offer_operands() {
	case $1 in
	'')
		_lcdctl_offer show tail clear list next set unset glyph backlight contrast display status dump \
			watch screenshot selftest choose events press reload version
		;;
	glyph) _lcdctl_offer define list show delete ;;
	'glyph show' | 'glyph delete') _lcdctl_offer_names glyph list ;;
	next) _lcdctl_offer_names list ;;
	backlight) _lcdctl_offer on off toggle auto && _lcdctl_offer_colours ;;
	'backlight '*%) _lcdctl_offer_colours ;;
	press) _lcdctl_offer next previous dismiss backlight down menu ;;
	display) _lcdctl_offer on off ;;
	screenshot) _lcdctl_offer_files ;;
	esac
}

# Fills `words` up to the cursor, joining again what bash split at = and :.
_lcdctl_join_words() {
	local line=${COMP_LINE:0:COMP_POINT} word rest
	for word in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
		rest=${line#"${line%%[![:space:]]*}"}
		[[ ${#words[@]} -gt 0 && $rest == "$line" ]] || words+=('')
		words[-1]+=${rest:0:${#word}}
		line=${rest:${#word}}
	done
	words[0]=${words[0]/#\~/$HOME}
}

_lcdctl() {
	local words=() globals=() typed=$2 current word option='' command=''
	COMPREPLY=()
	_lcdctl_join_words
	current=${words[-1]}

	for word in "${words[@]:1:${#words[@]}-2}"; do
		if [[ $option ]]; then
			case $option in -d | --display | --socket) globals+=("$option" "$word") ;; esac
			option=''
			continue
		fi
		case $word in
		--) return ;;
		--display=* | --socket=* | -d?*) globals+=("$word") ;;
		-[srptad] | -f[srptad] | --screen | --row | --priority | --ttl | --align | --overflow | \
			--cursor | --duration | --colour | --color | --file | --from | --prefix | \
			--title | --display | --socket)
			option=${word/#-f/-}
			;;
		-*) ;;
		*) [[ $command == show ]] || command+=${command:+ }$word ;;
		esac
		# All that follows `set NAME` is literal.
		[[ $command != 'set '* ]] || return 0
	done

	if [[ $option ]]; then
		_lcdctl_offer_value "$option"
	elif [[ $current == --*=* ]]; then
		option=${current%%=*} current=${current#*=}
		_lcdctl_offer_value "$option"
	elif [[ $current == -* ]]; then
		_lcdctl_offer_options "$command"
	else
		_lcdctl_offer_operands "$command"
	fi
}

complete -F _lcdctl lcdctl
