#include "app/workflow/lots/runs.h"

static void add_checks(GArray *records, const GPtrArray *checks)
{
    static const LgResult results[] = {
        [LG_CHECK_NOT_TESTED] = LG_RESULT_NOT_TESTED,
        [LG_CHECK_RECORDED] = LG_RESULT_RECORDED,
        [LG_CHECK_PASS] = LG_RESULT_PASS,
        [LG_CHECK_UNDECIDED] = LG_RESULT_UNDECIDED,
        [LG_CHECK_FAIL] = LG_RESULT_FAIL,
    };
    for (guint i = 0; checks != NULL && i < checks->len; i++) {
        const LgCheck *check = checks->pdata[i];
        lg_check_records_add(records, &(LgCheckRecord){
                                          .name = check->name,
                                          .step = check->step,
                                          .result = results[check->result],
                                          .defect_class = check->defect_class,
                                          .unit = check->unit,
                                          .value = check->value,
                                          .uncertainty = check->uncertainty,
                                          .text = check->reason,
                                      });
    }
}

LgRunRecord *lg_run_record_of(const LgFixture *fixture, const LgRunResult *result)
{
    LgRunRecord *run = lg_run_record_new(result->interface, result->simulated);
    run->absent = result->absent;
    add_checks(run->checks, result->checks);
    add_checks(run->currents, result->currents);
    /* The worst step has its sentence among the checks; a million units need no more. */
    for (guint i = 0; i < run->currents->len; i++)
        g_clear_pointer(&g_array_index(run->currents, LgCheckRecord, i).text, lg_message_unref);

    const GPtrArray *instruments = lg_fixture_instruments(fixture);
    for (guint i = 0; i < instruments->len; i++) {
        const LgInstrumentId *device = instruments->pdata[i];
        const char *name = device->serial[0] != '\0' ? device->serial : device->model;
        g_ptr_array_add(run->equipment, (gpointer)g_intern_string(name));
    }
    return run;
}
