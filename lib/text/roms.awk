# SPDX-License-Identifier: MIT
# Turns each ROM table into a string, table_NAME, less its comments. Run it with LC_ALL=C.

FNR == 1 {
	if (NR > 1)
		print "\t;"
	name = FILENAME
	sub(/.*\//, "", name)
	sub(/\.txt$/, "", name)
	print "static const char table_" name "[] ="
}

{
	sub(/(^|[ \t])#.*/, "")
	line = ""
	for (i = 1; i <= length($0); i++) {
		byte = substr($0, i, 1)
		line = line (index("\\\"?", byte) ? "\\" : "") byte
	}
	print "\t\"" line "\\n\""
}

END {
	print "\t;"
}
