using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Sales.Data.Postgres;

/// <summary>
/// Rows in the binary format of COPY. Npgsql's own writer would need each amount turned into a decimal and back,
/// whereas ten-thousandths are already the digits of a <c>numeric</c>, which counts in base 10,000.
/// </summary>
internal sealed class CopyBuffer
{
    private const int Null = -1;
    private const int EndOfRows = -1;

    // The parts of a numeric. A long has at most five digits in base 10,000.
    private const int MostDigits = 5;
    private const int HeaderFields = 4;
    private const short Positive = 0;
    private const short Negative = 0x4000;
    private const short DecimalPlaces = 4;

    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly int EpochDay = DateOnly.FromDateTime(Epoch).DayNumber;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public CopyBuffer() => Reset();

    public void StartRow(int columns) => Put((short)columns);

    public void Write(int? value)
    {
        Put(value is null ? Null : sizeof(int));
        if (value is { } number)
        {
            Put(number);
        }
    }

    public void Write(long? value)
    {
        Put(value is null ? Null : sizeof(long));
        if (value is { } number)
        {
            BinaryPrimitives.WriteInt64BigEndian(_bytes.GetSpan(sizeof(long)), number);
            _bytes.Advance(sizeof(long));
        }
    }

    public void Write(DateOnly value) => Write(value.DayNumber - EpochDay);

    // The time and the epoch are each cut to microseconds first, so that earlier times round down too and stay within their date.
    public void Write(DateTime value) => Write((value.Ticks / TimeSpan.TicksPerMicrosecond) - (Epoch.Ticks / TimeSpan.TicksPerMicrosecond));

    public void Write(string? value)
    {
        Put(value is null ? Null : Encoding.UTF8.GetByteCount(value));
        Encoding.UTF8.GetBytes(value, _bytes);
    }

    public void WriteAmount(long? tenThousandths)
    {
        if (tenThousandths is not { } amount)
        {
            Put(Null);
            return;
        }

        Span<short> digits = stackalloc short[MostDigits];
        int count = 0;
        for (long rest = Math.Abs(amount); rest > 0; rest /= FixedPoint.One)
        {
            digits[count] = (short)(rest % FixedPoint.One);
            count++;
        }

        // The header is the number of digits, the power of the first, the sign and the decimal places to show.
        Put((HeaderFields + count) * sizeof(short));
        Put((short)count);
        Put((short)(count - 2));
        Put(amount < 0 ? Negative : Positive);
        Put(DecimalPlaces);
        for (int index = count - 1; index >= 0; index--)
        {
            Put(digits[index]);
        }
    }

    /// <summary>Sends the rows written so far, and forgets them.</summary>
    public async Task SendAsync(NpgsqlConnection connection, string table, IEnumerable<string> columns, CancellationToken cancellationToken)
    {
        StartRow(EndOfRows);
        string copy = $"""COPY "{table}" ({string.Join(", ", columns.Select(PostgresCommands.Quoted))}) FROM STDIN (FORMAT BINARY)""";
        try
        {
            // Cancelling in mid-write would break the connection, and a batch is soon sent.
            NpgsqlRawCopyStream stream = await connection.BeginRawBinaryCopyAsync(copy, cancellationToken).ConfigureAwait(false);
            await using var _ = stream.ConfigureAwait(false);
            await stream.WriteAsync(_bytes.WrittenMemory, CancellationToken.None).ConfigureAwait(false);
        }
        finally
        {
            Reset();
        }
    }

    private void Reset()
    {
        _bytes.ResetWrittenCount();

        // The signature, then no flags and no extension of the header.
        _bytes.Write<byte>([.. "PGCOPY\n"u8, 0xFF, .. "\r\n\0"u8, 0, 0, 0, 0, 0, 0, 0, 0]);
    }

    private void Put(short value)
    {
        BinaryPrimitives.WriteInt16BigEndian(_bytes.GetSpan(sizeof(short)), value);
        _bytes.Advance(sizeof(short));
    }

    private void Put(int value)
    {
        BinaryPrimitives.WriteInt32BigEndian(_bytes.GetSpan(sizeof(int)), value);
        _bytes.Advance(sizeof(int));
    }
}
