#include "tests/support/server.h"

#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { START_SECONDS = 120 };

static const char settings[] = "listen_addresses = ''\n"
                               "unix_socket_directories = '%s'\n"
                               "port = 5432\n"
                               "shared_buffers = 64MB\n"
                               "dynamic_shared_memory_type = mmap\n"
                               "fsync = %s\n";

/* The role "guarded" needs its password; the rest are trusted. */
static const char access_rules[] = "local all guarded scram-sha-256\n"
                                   "local all all trust\n";

/* $1 is the owner's process id, $2 the folder and $3 pg_ctl. */
static const char clear_up[] = "while [ -d \"/proc/$1\" ]; do sleep 0.5; done; "
                               "\"$3\" -D \"$2/data\" -m immediate stop; rm -rf \"$2\"";

char *lg_test_server_program(const char *name)
{
    g_autofree char *pattern = g_strconcat("/usr/lib/postgresql/*/bin/", name, NULL);
    glob_t found;
    char *path = glob(pattern, 0, NULL, &found) == 0 ? g_strdup(found.gl_pathv[found.gl_pathc - 1])
                                                     : g_find_program_in_path(name);
    globfree(&found);
    if (path == NULL)
        g_error("%s is missing; ./dev test installs PostgreSQL", name);
    return path;
}

typedef struct {
    uid_t user;
    gid_t group;
} Identity;

static Identity server_identity(void)
{
    const struct passwd *nobody = geteuid() == 0 ? getpwnam("nobody") : NULL;
    return nobody != NULL ? (Identity){nobody->pw_uid, nobody->pw_gid}
                          : (Identity){geteuid(), getegid()};
}

/* In a session of its own, as the test runner ends a test's whole process group. */
static void become(gpointer data)
{
    const Identity *identity = data;
    setsid();
    if (geteuid() == 0 &&
        (setgroups(0, NULL) != 0 || setgid(identity->group) != 0 || setuid(identity->user) != 0))
        _exit(127);
}

/* Nothing of the user's own PostgreSQL set-up, or of a test's preloaded libraries, may apply. */
static char *plain_environment[] = {"PATH=/usr/bin:/bin", "LC_ALL=C", "PGCLIENTENCODING=UTF8",
                                    NULL};

static gboolean try_program(const char *const *argv, char **output)
{
    g_autofree char *program = lg_test_server_program(argv[0]);
    g_auto(GStrv) words = g_strdupv((char **)argv);
    g_free(words[0]);
    words[0] = g_steal_pointer(&program);
    Identity identity = server_identity();
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status = 0;
    gboolean done = g_spawn_sync("/", words, plain_environment, G_SPAWN_DEFAULT, become, &identity,
                                 &out, &err, &status, NULL) &&
                    status == 0;
    *output = g_strdup(done ? out : err != NULL ? err : "it did not start");
    return done;
}

static char *run_program(const char *const *argv)
{
    char *output = NULL;
    if (!try_program(argv, &output))
        g_error("%s failed: %s", argv[0], output);
    return output;
}

static char *path_in(const LgTestServer *server, const char *name)
{
    return g_build_filename(server->folder, name, NULL);
}

static void write_file(const LgTestServer *server, const char *name, const char *mode,
                       const char *text)
{
    g_autofree char *path = path_in(server, name);
    FILE *file = fopen(path, mode);
    if (file == NULL || fputs(text, file) < 0 || fclose(file) != 0)
        g_error("cannot write %s", path);
}

void lg_test_server_start(const LgTestServer *server)
{
    g_autofree char *data = path_in(server, "data");
    g_autofree char *log = path_in(server, "log");

    /* After a kill it refuses to start until its last old process is gone. */
    gint64 deadline = g_get_monotonic_time() + (gint64)START_SECONDS * G_USEC_PER_SEC;
    for (;;) {
        g_autofree char *output = NULL;
        if (try_program((const char *[]){"pg_ctl", "-D", data, "-l", log, "-w", "start", NULL},
                        &output))
            return;
        if (g_get_monotonic_time() > deadline)
            g_error("the server does not start: %s", output);
        g_usleep(G_USEC_PER_SEC / 10);
    }
}

static void clear_up_after(const LgTestServer *server, pid_t owner)
{
    g_autofree char *id = g_strdup_printf("%d", (int)owner);
    g_autofree char *pg_ctl = lg_test_server_program("pg_ctl");
    const char *argv[] = {"/bin/sh", "-c", clear_up, "sh", id, server->folder, pg_ctl, NULL};
    Identity identity = server_identity();
    if (!g_spawn_async("/", (char **)argv, plain_environment,
                       G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, become, &identity,
                       NULL, NULL))
        g_error("cannot start a shell");
}

static void set_up(const LgTestServer *server, gboolean durable, pid_t owner)
{
    Identity identity = server_identity();
    if (chown(server->folder, identity.user, identity.group) != 0)
        g_error("cannot hand over %s", server->folder);
    clear_up_after(server, owner);
    g_autofree char *data = path_in(server, "data");
    g_free(run_program((const char *[]){"initdb", "-D", data, "-U", "owner", "-A", "trust", "-E",
                                        "UTF8", "--no-locale", "--no-sync", NULL}));
    g_autofree char *text = g_strdup_printf(settings, server->folder, durable ? "on" : "off");
    write_file(server, "data/postgresql.conf", "a", text);
    write_file(server, "data/pg_hba.conf", "w", access_rules);
    lg_test_server_start(server);
}

/* Always under /tmp: a socket's path must be short, and within reach of `nobody`. */
LgTestServer lg_test_server_new(gboolean durable)
{
    LgTestServer server = {"/tmp/lg-server-XXXXXX"};
    if (g_mkdtemp(server.folder) == NULL)
        g_error("cannot make a folder for the server");
    set_up(&server, durable, getpid());
    return server;
}

/* With its id, this tells a process from every earlier one. */
static guint64 start_time(pid_t process)
{
    enum { FIELD_AFTER_NAME = 20 };
    g_autofree char *path = g_strdup_printf("/proc/%d/stat", (int)process);
    g_autofree char *status = NULL;
    if (!g_file_get_contents(path, &status, NULL, NULL))
        g_error("cannot read %s", path);
    g_auto(GStrv) fields = g_strsplit(strrchr(status, ')'), " ", -1);
    return g_ascii_strtoull(fields[FIELD_AFTER_NAME], NULL, 10);
}

LgTestServer lg_test_server_shared(void)
{
    LgTestServer server;
    g_snprintf(server.folder, sizeof server.folder, "/tmp/lg-server-%d-%" G_GUINT64_FORMAT,
               (int)getppid(), start_time(getppid()));
    g_mkdir_with_parents(server.folder, 0700);
    int lock = open(server.folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock < 0 || flock(lock, LOCK_EX) != 0)
        g_error("cannot lock %s", server.folder);
    g_autofree char *data = path_in(&server, "data");
    if (!g_file_test(data, G_FILE_TEST_EXISTS))
        set_up(&server, FALSE, getppid());
    close(lock);
    return server;
}

static gint64 read_number(const char *path)
{
    g_autofree char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? g_ascii_strtoll(text, NULL, 10) : 0;
}

static void kill_children(pid_t parent)
{
    g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(processes)) != NULL;) {
        g_autofree char *path = g_build_filename("/proc", name, "stat", NULL);
        g_autofree char *status = NULL;
        if (!g_ascii_isdigit(*name) || !g_file_get_contents(path, &status, NULL, NULL))
            continue;
        const char *after_name = strrchr(status, ')');
        if (after_name != NULL && g_ascii_strtoll(after_name + strlen(") S "), NULL, 10) == parent)
            kill((pid_t)g_ascii_strtoll(name, NULL, 10), SIGKILL);
    }
}

void lg_test_server_kill(const LgTestServer *server)
{
    g_autofree char *id_file = path_in(server, "data/postmaster.pid");
    g_autofree char *socket_lock = path_in(server, ".s.PGSQL.5432.lock");
    pid_t leader = (pid_t)read_number(id_file);
    if (leader <= 1 || kill(leader, SIGSTOP) != 0)
        g_error("the server is not running");
    kill_children(leader);
    kill(leader, SIGKILL);

    /* Where nothing reaps orphans, the dead leader would seem to hold these for ever. */
    unlink(id_file);
    unlink(socket_lock);
}

char *lg_test_server_sql(const char *uri, const char *sql)
{
    char *output = run_program((const char *[]){"psql", "-XqAt", "-d", uri, "-c", sql, NULL});
    if (g_str_has_suffix(output, "\n"))
        output[strlen(output) - 1] = '\0';
    return output;
}

static char *uri_of(const LgTestServer *server, const char *database)
{
    return g_strdup_printf("postgresql://owner@/%s?host=%s&port=5432", database, server->folder);
}

char *lg_test_server_database(const LgTestServer *server)
{
    g_autofree char *name = g_strdup_printf("test_%d_%08x", (int)getpid(), g_random_int());
    g_autofree char *sql = g_strdup_printf("CREATE DATABASE %s STRATEGY file_copy", name);
    g_autofree char *maintenance = uri_of(server, "postgres");
    g_free(lg_test_server_sql(maintenance, sql));
    return uri_of(server, name);
}
