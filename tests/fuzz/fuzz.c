/* libFuzzer's entry. $LOTGATE_FUZZ names the target; see `./dev fuzz`. */
#include "tests/fuzz/targets.h"
#include "tests/support/sandbox.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size);

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    static const LgFuzzTarget *target;
    if (target == NULL) {
        target = lg_fuzz_targets;
        while (target->name != NULL && g_strcmp0(target->name, g_getenv("LOTGATE_FUZZ")) != 0)
            target++;
        if (target->name == NULL)
            g_error("LOTGATE_FUZZ names no target");
        lg_sandbox_enter();
    }
    target->run(data, size);
    return 0;
}
