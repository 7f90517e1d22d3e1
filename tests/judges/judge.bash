# shellcheck shell=bash
# What the judges' tests load. A judge is somebody else's driver that is known to work on real
# modules, so where it and a model disagree, the model is the one to doubt.
load ../e2e/helpers
load ../e2e/standin

# Runs the Python on standard input against the stand-in, with the judges installed.
judge() {
	env "${ON_STANDIN[@]}" "$ROOT/build/judges/bin/python" -B -
}
