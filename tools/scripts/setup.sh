# What every command of tools/run shares: installing packages, building, and running suites and checks.

product_packages=(gcc libc6-dev cmake ninja-build pkg-config libvulkan-dev libopenxr-dev libstb-dev libzstd-dev
    zlib1g-dev libcjson-dev fonts-dejavu-core)
bench_packages=("${product_packages[@]}" mesa-vulkan-drivers chromium-common glslang-tools libpixman-1-dev g++
    libastcenc-dev)
picture_peer_packages=(g++ libopencv-imgproc-dev libyuv-dev)
arm64_packages=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
test_packages=("${bench_packages[@]}" "${arm64_packages[@]}" libcmocka-dev libsimde-dev)
deb_packages=(dpkg-dev file)

everything=(-DTMU_BUILD_{IO,TOOLS,TESTS,BENCH}"=ON")
product_only=(-DTMU_BUILD_{IO,TOOLS}"=ON" -DTMU_BUILD_{TESTS,BENCH}"=OFF")

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
ctest=(ctest)

# ---- Messages ----

say() {
    printf 'tools/run: %s\n' "$*" >&2
}

fail() {
    say "$@"
    exit 1
}

wrong_usage() {
    say "$@"
    usage >&2
    exit 2
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

# ---- Packages ----

# Prints those of the given packages that dpkg does not have.
missing_packages() {
    local package
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2>/dev/null) == ?i* ]] || echo "$package"
    done
}

# Installs as many of the given packages as this system offers; some have no counterpart on Debian's relatives.
install_packages() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3)
    local offered=() package
    if ((EUID != 0)); then
        command -v sudo >/dev/null || return 1
        apt=(sudo "${apt[@]}")
    fi
    say "installing $*"
    # One broken source makes the update fail, though the others may have all that is wanted.
    "${apt[@]}" update || true
    for package; do
        if [[ $(LC_ALL=C apt-cache policy "$package") == *"Candidate: "[0-9]* ]]; then
            offered+=("$package")
        fi
    done
    ((${#offered[@]} > 0)) && quietly "${apt[@]}" install -y --no-install-recommends "${offered[@]}"
}

# Installs what is missing of the given packages. Where it cannot, it names them and goes on: their contents may be
# there by other means, and a test that lacks its tool is reported as skipped.
need() {
    local missing advice
    if command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; then
        mapfile -t missing < <(missing_packages "$@" | sort -u)
        ((${#missing[@]} > 0)) || return 0
        [[ -n ${TMU_NO_INSTALL:-} ]] || install_packages "${missing[@]}" || true
        mapfile -t missing < <(missing_packages "${missing[@]}")
        ((${#missing[@]} > 0)) || return 0
        advice="packages are missing; as root, run: apt-get update && apt-get install ${missing[*]}"
    else
        advice="this system has no apt; install its counterparts of these Debian packages: $*"
    fi
    say "$advice"
    # Say it again below whatever error follows from it.
    package_advice=$advice
    trap '(($? == 0)) || say "$package_advice"' EXIT
}

# As `need`, with clang and its run-time libraries, whose package is named after clang's version.
need_clang() {
    need "$@" clang libomp-dev
    command -v clang >/dev/null || fail "clang is not installed"
    need "libclang-rt-$(clang -dumpversion | cut -d. -f1)-dev"
}

# ---- Building ----

# configure FOLDER [CMAKE-OPTION...]; a folder that exists keeps its generator.
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    quietly cmake -S "$root" -B "$folder" "${generator[@]}" "$@"
}

# compile FOLDER [TARGET...]; progress is for terminals, and a log gets only failures.
compile() {
    local command=(cmake --build "$1" --parallel "$jobs")
    say "building in $1"
    shift
    (($# == 0)) || command+=(--target "$@")
    if [[ -t 1 ]]; then
        "${command[@]}" >&2
    else
        quietly "${command[@]}"
    fi
}

# ---- Suites and checks ----

# run_suites FOLDER [CTEST-OPTION...] runs ctest, then lists the skips and counts the cases within the suites.
run_suites() {
    local folder=$1 status=0
    local results=$folder/test-results.xml
    shift
    rm -f "$results"
    "${ctest[@]}" --test-dir "$folder" --parallel "$jobs" --output-on-failure --no-tests=error --timeout 1200 \
        --output-junit "$results" --test-output-size-passed 10000000 --test-output-size-failed 10000000 "$@" ||
        status=$?
    [[ ! -e $results ]] || awk -f "$root/tools/scripts/count_cases.awk" "$results"
    return "$status"
}

# run_checks LIST [NAME...] calls check_NAME for each name, or for all of the array LIST. One failure hides no other.
run_checks() {
    local -n known=$1
    local group=${1%_checks} check start status failed=()
    shift
    (($# > 0)) || set -- "${known[@]}"
    for check; do
        [[ " ${known[*]} " == *" $check "* ]] || wrong_usage "'$check' is not one of the $group checks"
    done
    for check; do
        echo "== $group: $check"
        start=$SECONDS
        # Not `if` or `||`: within those, bash would ignore the failures of a check's steps.
        set +e
        (
            set -e
            "check_$check"
        )
        status=$?
        set -e
        if ((status == 0)); then
            echo "== $group: $check passed in $((SECONDS - start)) s"
        else
            echo "== $group: $check FAILED"
            failed+=("$check")
        fi
    done
    echo "$group: $(($# - ${#failed[@]})) passed, ${#failed[@]} failed"
    ((${#failed[@]} == 0)) || fail "to repeat what failed: tools/run $group ${failed[*]}"
}
