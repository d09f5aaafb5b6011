#include "app/station/hand/rig.h"

#include "app/station/shell/jobs.h"
#include "app/workflow/lots/runs.h"

enum { LISTENING_PAUSE_MS = 50 };

struct LgRig {
    LgStation *station;
    const LgRigListener *listener;
    gpointer data;

    /* The main loop's. */
    LgPart *part;
    char *name;
    guint turn; /* counts the requests; only the latest is answered */
    guint listening_timer;

    /* The lane's. The lock guards the pointer against lg_rig_stop(). */
    GMutex lock;
    LgFixture *fixture;
    LgFixtureWatch *watch;
    char *chosen_name;

    int present; /* atomic */
};

typedef struct {
    LgRig *rig;
    guint turn;
    LgPart *part;
    char *name, *fault;
    guint step;

    GStrv faults;
    gboolean needs_selftest;
    LgShowing *showing;
    LgMessage *prompt;
    LgRunRecord *run;
} Request;

void lg_showing_free(LgShowing *showing)
{
    g_clear_pointer(&showing->title, lg_message_unref);
    g_clear_pointer(&showing->look_for, lg_message_unref);
    g_clear_pointer(&showing->prompt, lg_message_unref);
    g_clear_pointer(&showing->trouble, lg_message_unref);
    g_clear_pointer(&showing->current, lg_check_free);
    g_clear_pointer(&showing->expected, lg_picture_free);
    g_clear_pointer(&showing->simulated, lg_picture_free);
    g_free(showing);
}

static void request_free(gpointer data)
{
    Request *request = data;
    g_clear_pointer(&request->part, lg_part_unref);
    g_free(request->name);
    g_free(request->fault);
    g_strfreev(request->faults);
    g_clear_pointer(&request->showing, lg_showing_free);
    g_clear_pointer(&request->prompt, lg_message_unref);
    g_clear_pointer(&request->run, lg_run_record_unref);
    g_free(request);
}

static void on_failed(gpointer data, const GError *error)
{
    const Request *request = data;
    if (request->turn == request->rig->turn)
        request->rig->listener->failed(request->rig->data, error);
}

static void listen_soon(LgRig *rig);

static void on_done(gpointer data)
{
    Request *request = data;
    LgRig *rig = request->rig;
    if (request->faults != NULL)
        rig->listener->offered(rig->data, g_steal_pointer(&request->faults));
    if (request->needs_selftest) {
        lg_station_say(rig->station, LG_TONE_DOUBT,
                       _("This fixture has had no self-test, so small currents are less certain."));
    }
    if (request->turn != rig->turn)
        return;
    if (request->showing != NULL && request->showing->interactive)
        listen_soon(rig);
    if (request->run != NULL)
        rig->listener->finished(rig->data, g_steal_pointer(&request->run));
    else if (request->showing != NULL)
        rig->listener->shown(rig->data, g_steal_pointer(&request->showing));
}

static void submit(LgRig *rig, const LgJob *job, guint step, const char *fault)
{
    Request *request = g_new(Request, 1);
    *request = (Request){rig,
                         ++rig->turn,
                         rig->part != NULL ? lg_part_ref(rig->part) : NULL,
                         g_strdup(rig->name),
                         g_strdup(fault),
                         step};
    g_clear_handle_id(&rig->listening_timer, g_source_remove);
    lg_station_run(rig->station, NULL, job, request);
}

static void swap_fixture(LgRig *rig, LgFixture *fixture)
{
    g_mutex_lock(&rig->lock);
    LgFixture *old = rig->fixture;
    rig->fixture = fixture;
    g_mutex_unlock(&rig->lock);
    g_clear_pointer(&old, lg_fixture_close);
}

static gboolean report_plug(gpointer data)
{
    LgRig *rig = data;
    if (rig->part != NULL)
        rig->listener->plugged(rig->data, g_atomic_int_get(&rig->present));
    return G_SOURCE_REMOVE;
}

static void on_plug(gboolean present, void *data)
{
    g_atomic_int_set(&((LgRig *)data)->present, present);
    g_idle_add(report_plug, data);
}

void lg_rig_look_again(LgRig *rig)
{
    enum { LONGER_THAN_A_LOOK_MS = 500 };
    g_timeout_add(LONGER_THAN_A_LOOK_MS, report_plug, rig);
}

static gboolean choose_fixture(LgRig *rig, const char *name, GError **error)
{
    rig->chosen_name = name != NULL ? g_strdup(name) : lg_fixture_default_name(error);
    if (rig->chosen_name == NULL)
        return FALSE;
    if (name == NULL && g_str_equal(rig->chosen_name, "sim")) {
        g_free(rig->chosen_name);
        rig->chosen_name = g_strdup("usb");
    }
    rig->watch = lg_fixture_watch_new(rig->chosen_name, on_plug, rig);
    return TRUE;
}

static gboolean open_fixture(Request *request, GError **error)
{
    LgRig *rig = request->rig;
    if (rig->fixture != NULL)
        return TRUE;
    if (rig->chosen_name == NULL && !choose_fixture(rig, request->name, error))
        return FALSE;
    swap_fixture(rig, lg_fixture_open(request->part, &(LgFixtureOptions){rig->chosen_name}, error));
    if (rig->fixture != NULL && lg_fixture_is_simulated(rig->fixture))
        request->faults = lg_fixture_example_faults(rig->fixture);
    request->needs_selftest = rig->fixture != NULL && lg_fixture_needs_selftest(rig->fixture);
    return rig->fixture != NULL;
}

/* If the fixture does not open now, the first unit tries again and says why. */
static gboolean prepare(G_GNUC_UNUSED const LgJobContext *context, gpointer data,
                        G_GNUC_UNUSED GError **error)
{
    Request *request = data;
    LgRig *rig = request->rig;
    swap_fixture(rig, NULL);
    g_clear_pointer(&rig->watch, lg_fixture_watch_free);
    g_clear_pointer(&rig->chosen_name, g_free);
    if (request->part != NULL)
        open_fixture(request, NULL);
    return TRUE;
}

void lg_rig_prepare(LgRig *rig, const LgPart *part, const char *name)
{
    static const LgJob job = {LG_LANE_FIXTURE, NULL, prepare, on_done, on_failed, request_free};
    if (part == rig->part && g_strcmp0(name, rig->name) == 0)
        return;
    g_clear_pointer(&rig->part, lg_part_unref);
    g_free(rig->name);
    rig->part = part != NULL ? lg_part_ref(part) : NULL;
    rig->name = g_strdup(name);
    submit(rig, &job, 0, NULL);
}

void lg_rig_release(LgRig *rig)
{
    lg_rig_prepare(rig, NULL, NULL);
}

static gboolean finish(G_GNUC_UNUSED const LgJobContext *context, gpointer data, GError **error)
{
    Request *request = data;
    g_autoptr(LgRunResult) result = lg_fixture_finish(request->rig->fixture, error);
    if (result != NULL)
        request->run = lg_run_record_of(request->rig->fixture, result);
    return result != NULL;
}

/* NULL if all have passed. */
static const LgCheck *worst_check(const LgChecks *checks)
{
    const LgCheck *worst = NULL;
    for (guint i = 0; i < checks->len; i++) {
        const LgCheck *check = checks->pdata[i];
        if (check->result > (worst != NULL ? worst->result : LG_CHECK_PASS))
            worst = check;
    }
    return worst;
}

static gboolean show(const LgJobContext *context, gpointer data, GError **error)
{
    Request *request = data;
    LgFixture *fixture = request->rig->fixture;
    guint count = lg_fixture_step_count(fixture);
    if (request->step >= count)
        return finish(context, data, error);
    const LgStepResult *result = lg_fixture_show(fixture, request->step, error);
    if (result == NULL)
        return FALSE;
    if (result->ended)
        return finish(context, data, error);

    const LgStep *step = lg_fixture_step(fixture, request->step);
    const LgCheck *worst = worst_check(result->checks);
    request->showing = g_new(LgShowing, 1);
    *request->showing = (LgShowing){
        request->step,
        count,
        lg_message_ref(step->title),
        lg_message_ref(step->look_for),
        .trouble = worst != NULL ? lg_message_ref(worst->reason) : NULL,
        .failed = worst != NULL && worst->result == LG_CHECK_FAIL,
        .on_display = result->on_display,
        .interactive = step->interactive,
        .current = result->current != NULL ? lg_check_copy(result->current) : NULL,
    };
    request->showing->expected = lg_fixture_draw_step(fixture, request->step);
    request->showing->simulated = lg_fixture_simulated_picture(fixture);
    return TRUE;
}

static gboolean start(const LgJobContext *context, gpointer data, GError **error)
{
    Request *request = data;
    if (!open_fixture(request, error))
        return FALSE;
    LgFixture *fixture = request->rig->fixture;
    if (lg_fixture_is_simulated(fixture) &&
        !lg_fixture_set_faults(fixture, (const char *const[]){request->fault, NULL}, error))
        return FALSE;
    return lg_fixture_begin(fixture, error) != NULL && show(context, data, error);
}

void lg_rig_start(LgRig *rig, const char *fault)
{
    static const LgJob job = {LG_LANE_FIXTURE, N_("Powering up"), start,
                              on_done,         on_failed,         request_free};
    submit(rig, &job, 0, fault);
}

void lg_rig_show(LgRig *rig, guint step)
{
    static const LgJob job = {LG_LANE_FIXTURE, N_("Measuring"), show,
                              on_done,         on_failed,       request_free};
    submit(rig, &job, step, NULL);
}

void lg_rig_finish(LgRig *rig)
{
    static const LgJob job = {LG_LANE_FIXTURE, N_("Powering down"), finish,
                              on_done,         on_failed,           request_free};
    submit(rig, &job, 0, NULL);
}

static gboolean hear_touches(G_GNUC_UNUSED const LgJobContext *context, gpointer data,
                             GError **error)
{
    Request *request = data;
    return lg_fixture_listen(request->rig->fixture, &request->prompt, error);
}

static void on_listened(gpointer data)
{
    const Request *request = data;
    LgRig *rig = request->rig;
    if (request->turn != rig->turn)
        return;
    if (request->prompt != NULL)
        listen_soon(rig);
    rig->listener->prompted(rig->data, request->prompt);
}

static gboolean listen_now(gpointer data)
{
    static const LgJob job = {LG_LANE_FIXTURE, NULL,      hear_touches,
                              on_listened,     on_failed, request_free};
    ((LgRig *)data)->listening_timer = 0;
    submit(data, &job, 0, NULL);
    return G_SOURCE_REMOVE;
}

static void listen_soon(LgRig *rig)
{
    rig->listening_timer = g_timeout_add(LISTENING_PAUSE_MS, listen_now, rig);
}

static gboolean abandon(G_GNUC_UNUSED const LgJobContext *context, gpointer data,
                        G_GNUC_UNUSED GError **error)
{
    LgFixture *fixture = ((Request *)data)->rig->fixture;
    if (fixture != NULL)
        lg_fixture_abandon(fixture);
    return TRUE;
}

void lg_rig_stop(LgRig *rig)
{
    static const LgJob job = {LG_LANE_FIXTURE, .work = abandon, .free = request_free};
    g_mutex_lock(&rig->lock);
    if (rig->fixture != NULL)
        lg_fixture_cancel(rig->fixture);
    g_mutex_unlock(&rig->lock);
    submit(rig, &job, 0, NULL);
}

static gboolean recover(G_GNUC_UNUSED const LgJobContext *context, G_GNUC_UNUSED gpointer data,
                        G_GNUC_UNUSED GError **error)
{
    lg_fixture_recover();
    return TRUE;
}

LgRig *lg_rig_new(LgStation *station, const LgRigListener *listener, gpointer data)
{
    static const LgJob job = {LG_LANE_FIXTURE, .work = recover};
    LgRig *rig = g_new0(LgRig, 1);
    *rig = (LgRig){station, listener, data};
    g_mutex_init(&rig->lock);
    lg_station_run(station, NULL, &job, NULL);
    return rig;
}

void lg_rig_free(LgRig *rig)
{
    while (g_source_remove_by_user_data(rig))
        continue;
    g_mutex_clear(&rig->lock);
    g_free(rig);
}
