using System.Globalization;
using System.Text;
using Microsoft.Data.Sqlite;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Sales.Data.Sqlite;

/// <summary>
/// A prepared INSERT of many rows at a time, bound straight to SQLite with no boxing. A parameter keeps its value
/// between runs, so one that has not changed is not bound again.
/// </summary>
internal sealed unsafe class BatchInsert : IDisposable
{
    private const int RowsPerStatement = 100;
    private const int BytesPerText = 32;

    private readonly sqlite3 _handle;

    // Preparing a hundred rows takes longer than all the rest of a small import.
    private readonly Lazy<Statement> _many;
    private readonly Statement _one;
    private Statement _current;
    private int _slot;

    public BatchInsert(
        SqliteConnection connection, string table, IReadOnlyList<string> columns, string onConflict = "", string[]? columnsOfZeros = null)
    {
        columnsOfZeros ??= [];
        _handle = connection.Handle!;
        _many = new(() => Prepare(RowsPerStatement));
        _one = Prepare(1);
        _current = _one;

        Statement Prepare(int rows)
        {
            IEnumerable<string> cells = columns.Select(_ => "?").Concat(columnsOfZeros.Select(_ => "0"));
            string values = string.Join(',', Enumerable.Repeat($"({string.Join(',', cells)})", rows));

            // OR FAIL spares SQLite a journal for each statement. Any failure rolls the whole import back anyway.
            string sql = $"INSERT OR FAIL INTO {table} ({string.Join(',', columns.Concat(columnsOfZeros))}) VALUES {values}";
            Check(sqlite3_prepare_v2(_handle, $"{sql} {onConflict}", out sqlite3_stmt statement));
            int slots = rows * columns.Count;
            return new(statement, new Bound[slots], GC.AllocateArray<byte>(slots * BytesPerText, pinned: true));
        }
    }

    public delegate void RowBinder<T>(BatchInsert insert, in T row);

    private Span<byte> SlotText => _current.Texts.AsSpan((_slot - 1) * BytesPerText, BytesPerText);

    /// <returns>How many rows were inserted or changed.</returns>
    public int Write<T>(ReadOnlySpan<T> rows, RowBinder<T> bind)
    {
        int changed = 0;

        // Every call takes this mutex, which is far cheaper for a thread that holds it already.
        nint mutex = NativeSqlite.MutexOf(_handle.DangerousGetHandle());
        NativeSqlite.Enter(mutex);
        try
        {
            while (!rows.IsEmpty)
            {
                int count = rows.Length >= RowsPerStatement ? RowsPerStatement : 1;
                _current = count == 1 ? _one : _many.Value;
                _slot = 0;
                foreach (ref readonly T row in rows[..count])
                {
                    bind(this, in row);
                }

                Check(sqlite3_step(_current.Handle));
                sqlite3_reset(_current.Handle);
                changed += sqlite3_changes(_handle);
                rows = rows[count..];
            }

            return changed;
        }
        finally
        {
            NativeSqlite.Leave(mutex);
        }
    }

    public void Bind(long? value)
    {
        if (AdvanceTo(value, null))
        {
            Check(value is { } number
                ? NativeSqlite.BindInteger(_current.Address, _slot, number)
                : sqlite3_bind_null(_current.Handle, _slot));
        }
    }

    /// <summary>Binds ten-thousandths as whole currency units, which is how the columns hold them.</summary>
    public void BindAmount(long? value)
    {
        if (AdvanceTo(value, null))
        {
            Check(value is { } amount
                ? NativeSqlite.BindReal(_current.Address, _slot, amount / (double)FixedPoint.One)
                : sqlite3_bind_null(_current.Handle, _slot));
        }
    }

    public void Bind(string? value)
    {
        if (!AdvanceTo(null, value))
        {
            return;
        }

        if (value is null)
        {
            Check(sqlite3_bind_null(_current.Handle, _slot));
        }
        else if (Encoding.UTF8.TryGetBytes(value, SlotText, out int length))
        {
            Check(BindSlotText(length));
        }
        else
        {
            Check(sqlite3_bind_text(_current.Handle, _slot, value));
        }
    }

    public void Bind(DateOnly value)
    {
        if (AdvanceTo(value.DayNumber, null))
        {
            value.TryFormat(SlotText, out int length, "O", CultureInfo.InvariantCulture);
            Check(BindSlotText(length));
        }
    }

    /// <summary>Binds a time as EF writes one, so that LINQ's comparisons of the text hold.</summary>
    public void Bind(DateTime value)
    {
        _slot++;
        Span<byte> utf8 = SlotText;
        bool isWhole = value.Ticks % TimeSpan.TicksPerSecond == 0;
        value.TryFormat(utf8, out int length, isWhole ? "s" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

        // The format "s" is the quicker, but puts a T where EF has a space.
        utf8["yyyy-MM-dd".Length] = (byte)' ';
        Check(BindSlotText(length));
    }

    public void Dispose()
    {
        if (_many.IsValueCreated)
        {
            _many.Value.Handle.Dispose();
        }

        _one.Handle.Dispose();
    }

    private int BindSlotText(int length)
    {
        fixed (byte* text = SlotText)
        {
            return NativeSqlite.BindText(_current.Address, _slot, text, length, 0);
        }
    }

    /// <summary>Moves to the next parameter, and notes the value that it is to have.</summary>
    /// <returns>Whether the value must be bound, because the parameter has another.</returns>
    private bool AdvanceTo(long? number, string? text)
    {
        ref Bound bound = ref _current.Values[_slot];
        _slot++;
        if (bound.Number == number && ReferenceEquals(bound.Text, text))
        {
            return false;
        }

        bound = new(number, text);
        return true;
    }

    private void Check(int result)
    {
        if (result is not (SQLITE_OK or SQLITE_DONE))
        {
            SqliteException.ThrowExceptionForRC(result, _handle);
        }
    }

    private readonly record struct Bound(long? Number, string? Text);

    /// <summary>A statement, with the value of each parameter and pinned room for it if it is short text.</summary>
    private sealed record Statement(sqlite3_stmt Handle, Bound[] Values, byte[] Texts)
    {
        public nint Address { get; } = Handle.DangerousGetHandle();
    }
}
