# abi_kept.awk TODAY RELEASED
# Each released line of the interface must still be there. Lines may be added, and a struct may grow at its end.

/^#/ { next }

# A struct's layout is held by its fields. Their places count too, since a field that is put into padding moves no
# offset, but does move a positional initialiser.
$1 == "type" { fields = 0; sub(/: size.*/, "") }
$1 == "field" { $0 = $0 ", member " ++fields }

NR == FNR { today[$0]; next }

!($0 in today) {
    print "changed or gone: " $0
    failed = 1
}

END { exit failed }
