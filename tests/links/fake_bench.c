#include "tests/links/fake_bench.h"

#include "fixtures/links/serial/wires.h"
#include "fixtures/run/station_file.h"
#include "fixtures/sim/world.h"
#include "tests/links/running.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static FakeBench bench;

/* clang-format off */
static const guint8 descriptors[] = {
    18, 1, 0x00, 0x02, 0, 0, 0, 64, 0x09, 0x12, 0x01, 0x00, 0, 1, 1, 2, 3, 1,
    9, 2, 39, 0, 1, 1, 0, 0xc0, 0,
    9, 4, 0, 0, 3, 0xfe, 3, 1, 0,
    7, 5, 0x03, 2, 64, 0, 0, /* bulk out */
    7, 5, 0x82, 2, 64, 0, 0, /* bulk in */
    7, 5, 0x81, 3, 2, 0, 10, /* interrupt in */
};
/* clang-format on */

static void bulk_out(void *unused G_GNUC_UNUSED, guint endpoint, const guint8 *bytes, gsize count)
{
    if (endpoint == 0x03)
        bench.supply->send(bench.supply, bytes, count, NULL);
}

static gssize bulk_in(void *unused G_GNUC_UNUSED, guint endpoint, guint8 *bytes, gsize most)
{
    g_autoptr(GByteArray) reply = g_byte_array_new();
    if (endpoint != 0x82 || !bench.supply->receive(bench.supply, reply, NULL) || reply->len > most)
        return -1;
    memcpy(bytes, reply->data, reply->len);
    return reply->len;
}

/* A pseudo-terminal has no modem lines, without which libserialport will not open a port, and it
 * cannot carry a break. This stands in for the C library's call, for those requests only. */
int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if (request == TIOCSBRK || request == TIOCCBRK) {
        g_autoptr(GMutexLocker) locker = lg_fake_usb_lock();
        return bench.wires->set_active(bench.wires, request == TIOCCBRK, NULL) ? 0 : -1;
    }
    if (request == TIOCMGET)
        *(int *)argument = 0;
    if (request == TIOCMGET || request == TIOCMBIS || request == TIOCMBIC)
        return 0;
    int (*next)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
    return next(fd, request, argument);
}

/* A character format other than 8N1 counts as a rate at which nothing is understood. */
static guint baud_of_terminal(void)
{
    struct termios settings;
    if (tcgetattr(bench.slave, &settings) != 0 ||
        (settings.c_cflag & (CSIZE | PARENB | CSTOPB)) != CS8)
        return LG_SLOWEST_BAUD;
    speed_t speed = cfgetospeed(&settings);
    return speed == B9600 ? 9600 : speed == B57600 ? 57600 : LG_SLOWEST_BAUD;
}

/* Lets simulated time pass until the module has said all that it has to say. */
static void collect(GByteArray *replies)
{
    const LgUart *uart = lg_world_model(bench.world);
    while (uart->outgoing->len > 0)
        bench.wires->read(bench.wires, replies, LG_SECOND, NULL);
}

static void *bridge(void *unused G_GNUC_UNUSED)
{
    while (!g_atomic_int_get(&bench.stopping)) {
        guint8 request[64];
        struct pollfd wanted = {bench.master, POLLIN, 0};
        gssize size = poll(&wanted, 1, 20) > 0 ? read(bench.master, request, sizeof request) : 0;
        if (size <= 0)
            continue;
        g_autoptr(GMutexLocker) locker = lg_fake_usb_lock();
        g_autoptr(GByteArray) replies = g_byte_array_new();
        bench.wires->set_baud(bench.wires, baud_of_terminal(), NULL);
        collect(replies);
        bench.wires->write(bench.wires, request, (gsize)size, NULL);
        collect(replies);
        if (write(bench.master, replies->data, replies->len) < 0)
            break;
    }
    return NULL;
}

/* libserialport also wants the port to be known in /sys, which umockdev has replaced. */
static void open_terminal(void)
{
    bench.master = posix_openpt(O_RDWR | O_NOCTTY);
    lg_assert_true(bench.master >= 0 && unlockpt(bench.master) == 0);
    const char *device = ptsname(bench.master);
    bench.slave = open(device, O_RDWR | O_NOCTTY);
    bench.port = lg_test_keep(g_build_filename(lg_test_folder(), "adapter", NULL));

    g_autofree char *entry =
        g_build_filename(g_getenv("UMOCKDEV_DIR"), "sys/class/tty", device + strlen("/dev/"), NULL);
    g_autofree char *folder = g_path_get_dirname(entry);
    lg_assert_int(g_mkdir_with_parents(folder, 0700), 0);
    lg_assert_true(symlink("../../../devices/virtual/tty", entry) == 0 &&
                   symlink(device, bench.port) == 0);
    bench.bridge = g_thread_new("serial bridge", bridge, NULL);
}

FakeBench *fake_bench_start(const char *part, const char *profile)
{
    bench.module = read_module(part);
    bench.station = lg_station_file_load(NULL);
    bench.world = lg_world_new(bench.module, LG_INTERFACE_UART, bench.station);
    bench.profile = lg_supply_profile_load(profile, NULL);
    bench.wiring.supply_channel = 2;
    bench.supply = lg_simulated_supply_open(bench.world, bench.profile, &bench.wiring);
    bench.wires = lg_serial_wires_open(bench.world);
    bench.wires->set_active(bench.wires, TRUE, NULL);
    bench.usb = (LgFakeUsb){.descriptors = descriptors,
                            .descriptor_size = sizeof descriptors,
                            .strings = {"Maker", "Supply", "PS1"},
                            .bulk_out = bulk_out,
                            .bulk_in = bulk_in};
    lg_fake_usb_plug(&bench.usb);
    open_terminal();
    return &bench;
}

void fake_bench_pull_serial_adapter(void)
{
    if (bench.bridge == NULL)
        return;
    g_atomic_int_set(&bench.stopping, TRUE);
    g_thread_join(g_steal_pointer(&bench.bridge));
    close(bench.master);
    close(bench.slave);
}

void fake_bench_stop(void)
{
    fake_bench_pull_serial_adapter();
    if (bench.usb.node != NULL)
        lg_fake_usb_unplug(&bench.usb);
    bench.wires->close(bench.wires);
    bench.supply->close(bench.supply);
    lg_supply_profile_free(bench.profile);
    lg_world_free(bench.world);
    lg_station_file_free(bench.station);
    lg_module_free(bench.module);
    lg_fake_usb_leave();
}
