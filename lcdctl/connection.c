/* SPDX-License-Identifier: MIT */
#include "lcdctl/connection.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sysexits.h>
#include <unistd.h>

#include "common/base/duration.h"
#include "common/base/number.h"

/* Far above any line that lcdd sends. It bounds the memory spent on a socket that is not lcdd's. */
#define MAX_REPLY_LINE_BYTES (4 << 20)

void connection_init(struct connection *connection, const struct request *request)
{
	*connection = (struct connection){ -1, .socket_option = request->given[OPTION_SOCKET] };
}

void connection_close(struct connection *connection)
{
	if (connection->fd >= 0)
		close(connection->fd);
	connection->fd = -1;
	connection->taken = 0;
	buffer_release(&connection->received);
}

void connection_release(struct connection *connection)
{
	connection_close(connection);
	buffer_release(&connection->path);
}

static void find_socket(const char *option, struct buffer *path)
{
	const char *chosen = getenv("LCDD_SOCKET");
	const char *folder = getenv("XDG_RUNTIME_DIR");

	if (option || (chosen && *chosen)) {
		buffer_add_text(path, option ? option : chosen);
		return;
	}
	if (folder && *folder) {
		buffer_printf(path, "%s/" USER_SOCKET_NAME, folder);
		if (!access(path->data, F_OK))
			return;
		buffer_clear(path);
	}
	buffer_add_text(path, DEFAULT_SOCKET);
}

int connection_stuck(const struct connection *connection, msec_t patience, struct failure *failure)
{
	char text[DURATION_TEXT_SIZE];

	return fail(failure, EX_UNAVAILABLE,
		    "lcdd at %s did not answer within %s; try: sudo systemctl restart lcdd",
		    connection->path.data, duration_format(patience, text));
}

static int refuse_permission(const char *path, struct failure *failure)
{
	struct stat status;
	const struct group *group = stat(path, &status) ? NULL : getgrgid(status.st_gid);

	if (group && (!group->gr_gid || !(status.st_mode & S_IWGRP)))
		return fail(
			failure, EX_NOPERM,
			"no permission to use %s, which is for its owner alone; run lcdctl as the "
			"user who started lcdd, or run lcdd as a service and join the group lcd",
			path);
	const char *name = group ? group->gr_name : "lcd";
	return fail(failure, EX_NOPERM,
		    "no permission to use %s; join the group %s (sudo usermod -aG %s $USER), "
		    "then log in again",
		    path, name, name);
}

static int explain_errno(const struct connection *connection, int error, msec_t patience,
			 struct failure *failure)
{
	const char *path = connection->path.data;

	if (error == EAGAIN)
		return connection_stuck(connection, patience, failure);
	if (error == EACCES || error == EPERM)
		return refuse_permission(path, failure);
	if (error == ENOENT || error == ECONNREFUSED)
		return fail(failure, EX_UNAVAILABLE,
			    "lcdd is not running at %s; start it with 'sudo systemctl start lcdd', "
			    "or without hardware 'lcdd --sim'",
			    path);
	return fail(failure, EX_UNAVAILABLE, "cannot reach lcdd at %s: %s", path, strerror(error));
}

/* If standard output is closed, a socket would get its number, and all that is printed. */
static int new_socket(void)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd < 0 || fd > STDERR_FILENO)
		return fd;
	int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	close(fd);
	return moved;
}

/* Returns 0 or an errno. The send timeout also ends a connect() that waits on a full backlog. */
static int connect_within(int fd, const struct sockaddr_un *address, msec_t patience)
{
	struct timeval timeout = { (time_t)(patience / 1000),
				   (suseconds_t)(patience % 1000 * 1000) };

	if (setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout)))
		return errno;
	while (connect(fd, (const struct sockaddr *)address, sizeof(*address)))
		if (errno != EINTR)
			return errno;
	return 0;
}

int connection_open(struct connection *connection, msec_t patience, struct failure *failure)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct buffer *path = &connection->path;

	/* Found once, so that a reconnection never moves to another daemon. */
	if (!path->length)
		find_socket(connection->socket_option, path);
	if (!path->length || path->length >= sizeof(address.sun_path))
		return fail(failure, EX_USAGE, "a socket's path must have 1 to %zu bytes, not %zu",
			    sizeof(address.sun_path) - 1, path->length);
	memcpy(address.sun_path, path->data, path->length);
	connection->fd = new_socket();
	int error = connection->fd < 0 ? errno : connect_within(connection->fd, &address, patience);
	if (!error)
		return 0;
	connection_close(connection);
	return explain_errno(connection, error, patience, failure);
}

static int send_line(struct connection *connection, const struct buffer *line,
		     struct failure *failure)
{
	for (size_t sent = 0; sent < line->length;) {
		ssize_t count =
			send(connection->fd, line->data + sent, line->length - sent, MSG_NOSIGNAL);

		if (count >= 0)
			sent += (size_t)count;
		else if (errno == EPIPE || errno == ECONNRESET)
			return 0; /* A daemon that hangs up says why first; reading finds that. */
		else if (errno != EINTR)
			return explain_errno(connection, errno, PATIENCE_MS, failure);
	}
	return 0;
}

int connection_ask(struct connection *connection, const struct request *request,
		   struct failure *failure)
{
	struct buffer line = { 0 };

	request_write(request, &line);
	int code = line.length > MAX_REQUEST_BYTES
			   ? fail(failure, EX_DATAERR, "the request is over the limit of %d bytes",
				  MAX_REQUEST_BYTES)
			   : send_line(connection, &line, failure);
	buffer_release(&line);
	return code;
}

static char *line_end(const struct connection *connection)
{
	const struct buffer *received = &connection->received;

	if (received->length == connection->taken)
		return NULL;
	return memchr(received->data + connection->taken, '\n',
		      received->length - connection->taken);
}

bool connection_has_line(const struct connection *connection)
{
	return line_end(connection);
}

static int refuse_other_server(const struct connection *connection, struct failure *failure)
{
	return fail(failure, EX_UNAVAILABLE,
		    "what listens at %s does not answer like lcdd; check --socket and $LCDD_SOCKET",
		    connection->path.data);
}

static int receive(struct connection *connection, msec_t patience, struct failure *failure)
{
	struct pollfd readable = { .fd = connection->fd, .events = POLLIN };
	char bytes[4096];

	buffer_drop(&connection->received, connection->taken);
	connection->taken = 0;
	if (connection->received.length > MAX_REPLY_LINE_BYTES)
		return refuse_other_server(connection, failure);
	int ready = TEMP_FAILURE_RETRY(poll(&readable, 1, (int)patience));
	if (ready <= 0)
		return explain_errno(connection, ready ? errno : EAGAIN, patience, failure);
	ssize_t count = read(connection->fd, bytes, sizeof(bytes));
	if (count <= 0)
		return fail(failure, EX_UNAVAILABLE,
			    "lcdd at %s closed the connection; see why with: journalctl -u lcdd",
			    connection->path.data);
	buffer_add(&connection->received, bytes, (size_t)count);
	return 0;
}

/* Returns the text after the keyword and one space, or NULL if the line starts otherwise. */
static const char *after(const char *keyword, const char *line)
{
	size_t length = strlen(keyword);

	if (strncmp(line, keyword, length) != 0 || (line[length] && line[length] != ' '))
		return NULL;
	return line + length + (line[length] == ' ');
}

static int parse_reply(const struct connection *connection, const char *line, struct reply *reply,
		       struct failure *failure)
{
	static const char *const keywords[] = {
		[REPLY_DATA] = "data", [REPLY_WARNING] = "warning", [REPLY_OK] = "ok"
	};
	uint32_t code;

	for (enum reply_kind kind = REPLY_DATA; kind <= REPLY_OK; kind++) {
		*reply = (struct reply){ kind, after(keywords[kind], line) };
		if (reply->text)
			return 0;
	}
	const char *text = after("error", line);
	if (!text || !number_scan_digits(&text, 10, &code) || !code || code > UINT8_MAX)
		return refuse_other_server(connection, failure);
	return fail(failure, (int)code, "%s", text + (*text == ' '));
}

int connection_read(struct connection *connection, msec_t patience, struct reply *reply,
		    struct failure *failure)
{
	char *end;

	while (!(end = line_end(connection))) {
		int code = receive(connection, patience, failure);
		if (code)
			return code;
	}
	const char *line = connection->received.data + connection->taken;
	*end = '\0';
	connection->taken += (size_t)(end - line) + 1;
	return parse_reply(connection, line, reply, failure);
}
