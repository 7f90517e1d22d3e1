# SPDX-License-Identifier: MIT
# Fits lowdown's roff to a terminal: code is bold, examples are indented, no word is hyphenated,
# and tables are plain, with the spare width going to the columns that hold sentences.

function width(text) {
	gsub(/\\f(\(..|\[[^]]*\]|.)|\\&/, "", text)
	return length(text)
}

function end_cell() {
	if (width(cell) > 26 || cell ~ /[|\n]/) {
		wraps[column] = 1
		cell = "T{\n.ad l\n" cell "\nT}"
	} else {
		cell = "\\&" cell
	}
	body = body cell
	cell = ""
}

function print_table(   i, heading, row) {
	for (i = 1; i <= columns; i++) {
		heading = heading (i in wraps ? "lbx2 " : "lb2 ")
		row = row "l "
	}
	sub(/2 $/, "", heading)
	sub(/\n/, "\n_\n", body)
	printf ".TS\ntab(|) nokeep;\n%s\n%s.\n%s.TE\n.sp\n", heading, row, body
	body = ""
	split("", wraps)
}

{ gsub(/\\f(\(C[RB]|\[C[RB]\]|C)/, "\\fB") }

/^\.TS/ { table = column = 1; started = 0; next }
table && /^\.TE/ { print_table(); table = 0; next }
table && $0 == "T{" { started = 1; next }
table && $0 == "T}|T{" { end_cell(); body = body "|"; column++; next }
table && $0 == "T}" { end_cell(); body = body "\n"; columns = column; column = 1; next }
table { if (started) cell = cell (cell == "" ? "" : "\n") $0; next }

/^\.EX/ { print ".RS 4" }
{ print }
/^\.EE/ { print ".RE" }
/^\.TH/ { print ".nr HY 0\n.nh\n.ds AD l\n.ad l" }
