/* Parts and findings from short texts, for table-driven tests. */
#pragma once

#include "core/rules/judge.h"
#include "tests/support/support.h"

/* `dimensions` is split at spaces, and may be NULL. */
LgPart *load_part(const char *name, const char *dimensions);

/* The path of a part file with this text after its `part:` line. */
const char *write_part(const char *text);

/* From "spot length=0.2 zone=B; line 3x0.04 @10,5": sizes as LxWxD, and a position after @. A word
 * such as "*3" repeats the finding. */
GPtrArray *findings_of(const LgPart *part, const char *text);

/* The verdict, then each reason on a line. Lasts until the test ends. */
const char *judged(const LgPart *part, const char *text);

typedef struct {
    const char *findings;
    const char *verdict;
    const char *says; /* somewhere in the reasons; may be NULL */
} Case;

/* Ends at a case with NULL findings. */
void check_cases(const LgPart *part, const Case *cases);

/* The same for a part that is written here. */
void check_part(const char *text, const Case *cases);
