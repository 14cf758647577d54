using System.Runtime.InteropServices;
using SQLitePCL;

namespace Sales.Data.Sqlite;

/// <summary>
/// The calls that an import makes millions of times, taken straight from the library that SQLitePCL has loaded.
/// Its own wrappers count references to a handle and copy text on each call, which costs as much as the insert.
/// </summary>
internal static unsafe class NativeSqlite
{
    private static readonly nint Library = NativeLibrary.Load(raw.GetNativeLibraryName(), typeof(raw).Assembly, searchPath: null);

    // None of the binds blocks while the connection's mutex is held, so the garbage collector need not be told of them.
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, long, int> BindInteger =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, long, int>)Find("sqlite3_bind_int64");

    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, double, int> BindReal =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, double, int>)Find("sqlite3_bind_double");

    /// <summary>With a last argument of zero, SQLite reads the text where it lies, which must stay put.</summary>
    public static readonly delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, byte*, int, nint, int> BindText =
        (delegate* unmanaged[Cdecl, SuppressGCTransition]<nint, int, byte*, int, nint, int>)Find("sqlite3_bind_text");

    public static readonly delegate* unmanaged[Cdecl]<nint, nint> MutexOf =
        (delegate* unmanaged[Cdecl]<nint, nint>)Find("sqlite3_db_mutex");

    public static readonly delegate* unmanaged[Cdecl]<nint, void> Enter =
        (delegate* unmanaged[Cdecl]<nint, void>)Find("sqlite3_mutex_enter");

    public static readonly delegate* unmanaged[Cdecl]<nint, void> Leave =
        (delegate* unmanaged[Cdecl]<nint, void>)Find("sqlite3_mutex_leave");

    private static nint Find(string name) => NativeLibrary.GetExport(Library, name);
}
