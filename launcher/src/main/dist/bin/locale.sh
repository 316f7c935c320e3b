# shellcheck shell=sh
# Java encodes file names as the locale says, so in an ASCII locale it cannot open a name with an accent.
use_unicode_paths() {
    case $(locale charmap 2>&1) in
        *ANSI_X3.4* | *ASCII* | *'Cannot set'*)
            LC_ALL=$(locale -a 2>/dev/null | grep -i -E '^(C|en_US)\.utf-?8$' | head -n 1)
            export LC_ALL="${LC_ALL:-C.UTF-8}"
            ;;
    esac
}
