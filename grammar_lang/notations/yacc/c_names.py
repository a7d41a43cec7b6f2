"""The names that would break the parser that Bison writes, when it is compiled as C or as C++."""

import re

KEYWORDS = frozenset(
    """alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t
    char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr
    constinit continue decltype default delete do double dynamic_cast else enum explicit export
    extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq
    nullptr operator or or_eq private protected public register reinterpret_cast requires restrict
    return short signed sizeof static static_assert static_cast struct switch template this
    thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using
    virtual void volatile while xor xor_eq""".split()  # noqa: SIM905
)
# What the compiler defines, and the headers that the parser includes: stdlib.h, stddef.h and, to trace, stdio.h.
_LIBRARY = frozenset(
    """BIG_ENDIAN BUFSIZ BYTE_ORDER CHAR_BIT ENABLE_NLS EOF EXIT_FAILURE EXIT_SUCCESS FD_CLR
    FD_ISSET FD_SET FD_SETSIZE FD_ZERO FILE FILENAME_MAX FOPEN_MAX LITTLE_ENDIAN L_ctermid L_cuserid
    L_tmpnam MB_CUR_MAX MB_LEN_MAX NDEBUG NFDBITS NULL PDP_ENDIAN P_tmpdir RAND_MAX RENAME_EXCHANGE
    RENAME_NOREPLACE RENAME_WHITEOUT SEEK_CUR SEEK_DATA SEEK_END SEEK_HOLE SEEK_SET TMP_MAX
    WCONTINUED WEXITED WEXITSTATUS WIFCONTINUED WIFEXITED WIFSIGNALED WIFSTOPPED WIN32 WNOHANG
    WNOWAIT WSTOPPED WSTOPSIG WTERMSIG WUNTRACED a64l abort abs aligned_alloc alloca arc4random
    arc4random_buf arc4random_uniform asprintf assert at_quick_exit atexit atof atoi atol atoll
    be16toh be32toh be64toh bsearch calloc canonicalize_file_name clearenv clearerr ctermid cuserid
    defined div dprintf drand48 ecvt erand48 errno exit fclose fcloseall fcvt fd_mask fd_set fdopen
    feof ferror fflush fgetc fgetpos fgetpos64 fgets fileno flockfile fmemopen fopen fopen64
    fopencookie fprintf fputc fputs fread free freopen freopen64 fscanf fseek fseeko fseeko64
    fsetpos fsetpos64 ftell ftello ftello64 ftrylockfile funlockfile fwrite gcvt getc getchar
    getdelim getenv getline getloadavg getpt gets getsubopt getw grantpt htobe16 htobe32 htobe64
    htole16 htole32 htole64 i386 initstate jrand48 l64a labs lcong48 ldiv le16toh le32toh le64toh
    linux llabs lldiv lrand48 main malloc mblen mbstowcs mbtowc memcpy mkdtemp mkostemp mkostemp64
    mkostemps mkostemps64 mkstemp mkstemp64 mkstemps mkstemps64 mktemp mrand48 nrand48
    obstack_printf obstack_vprintf offsetof on_exit open_memstream pclose perror popen
    posix_memalign posix_openpt printf pselect ptsname putc putchar putenv puts putw qecvt qfcvt
    qgcvt qsort quick_exit rand random realloc reallocarray realpath remove rename renameat
    renameat2 rewind rpmatch scanf secure_getenv seed48 select setbuf setbuffer setenv setlinebuf
    setstate setvbuf snprintf sprintf srand srand48 srandom sscanf std stderr stdin stdout stpcpy
    strlen system tempnam tmpfile tmpfile64 tmpnam u_char u_int u_long u_short uint ulong ungetc
    unix unlockpt unsetenv ushort va_list valloc vasprintf vdprintf vfprintf vfscanf vprintf vscanf
    vsnprintf vsprintf vsscanf wcstombs wctomb""".split()  # noqa: SIM905
)
# Each with `_t` after it.
_TYPES = frozenset(
    """blkcnt blkcnt64 blksize caddr clock clockid comparison_fn cookie_close_function
    cookie_io_functions cookie_read_function cookie_seek_function cookie_write_function daddr dev
    div fpos fpos64 fsblkcnt fsblkcnt64 fsfilcnt fsfilcnt64 fsid gid id ino ino64 key ldiv lldiv
    locale loff mode nlink nullptr off off64 pid pthread pthread_attr pthread_barrier
    pthread_barrierattr pthread_cond pthread_condattr pthread_key pthread_mutex pthread_mutexattr
    pthread_once pthread_rwlock pthread_rwlockattr pthread_spinlock ptrdiff quad register sigset
    size ssize suseconds time timer u_quad uid useconds wchar""".split()  # noqa: SIM905
)
_FAMILIES = re.compile(
    r"(?:u_?)?int(?:\d+|max|ptr|_least\d+|_fast\d+)_t|strto(?:u?ll?|u?q|l?d|f(?:\d+x?)?)(?:_l)?|strfrom(?:[dfl]|f\d+x?)"
    r"|(?:U?INT(?:\d*|MAX|PTR|_LEAST\d+|_FAST\d+)|[SUW]?CHAR|U?SHRT|U?L?LONG|PTRDIFF|SIZE)_(?:MIN|MAX|WIDTH)"
)
_KEPT_FOR_TOOLS = re.compile(r"yy|YY|_[A-Z_]")
# Every name passes through m4, and ends up behind the prefix `YYSYMBOL_`, beside Bison's own.
_BREAKS_ANY_SYMBOL = re.compile(r"error|dnl|[bm]4_\w*|__\w+__|YY(?:EOF|UNDEF|error|EMPTY|ACCEPT|NTOKENS)")


def suits_a_rule(name: str) -> bool:
    return not _BREAKS_ANY_SYMBOL.fullmatch(name)


def suits_a_token(name: str) -> bool:
    """A token's name becomes a constant as it is."""
    is_type = name.endswith("_t") and name.removesuffix("_t") in _TYPES
    in_library = name.removesuffix("_r").removesuffix("_unlocked") in _LIBRARY
    if name in KEYWORDS or is_type or in_library or _FAMILIES.fullmatch(name):
        return False
    return suits_a_rule(name) and not _KEPT_FOR_TOOLS.match(name)
