# Reads ctest's JUnit file. Lists what was skipped, and counts cmocka's cases; any other test counts as one case.

function attribute(name,    text) {
    text = $0
    sub(".* " name "=\"", "", text)
    sub(/".*/, "", text)
    return text
}

function unescaped(text) {
    gsub(/&lt;/, "<", text)
    gsub(/&gt;/, ">", text)
    gsub(/&quot;/, "\"", text)
    gsub(/&amp;/, "\\&", text)
    return text
}

function skip(what) {
    skipped++
    print "skipped " what (reason == "" ? "" : ": " unescaped(reason))
    reason = ""
}

/<testcase / {
    suite = attribute("name")
    status = attribute("status")
    cases = failures = running = declined = 0
    reason = ""
}

/<skipped message="SKIP_/ { declined = 1 }

{ sub(/^[ \t]*<system-out>/, "") }

# A line "skipped: WHY" explains the skip that follows it. Where none follows, it is a skip by itself.
/^skipped:/ {
    if (reason != "")
        skip("part of " suite)
    reason = $0
    sub(/^skipped: */, "", reason)
}

# cmocka repeats its verdicts at the end of a suite, so only the first after each RUN counts.
/\[ RUN +\] / { running = 1; cases++ }
running && /\[ +OK \] / { running = 0; passed++ }
running && /\[ +FAILED +\] / { running = 0; failures++ }
running && /\[ +SKIPPED \] / { running = 0; skip(suite "/" $NF) }

/<\/testcase>/ {
    if (declined && cases == 0)
        skip(suite)
    else if (!declined && status != "run")
        failed += failures > 0 ? failures : 1
    else if (cases == 0)
        passed++
    if (reason != "")
        skip("part of " suite)
}

END { printf "cases: %d passed, %d failed, %d skipped\n", passed, failed, skipped }
