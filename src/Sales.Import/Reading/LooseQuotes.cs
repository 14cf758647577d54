namespace Sales.Import.Reading;

/// <summary>How a quote is written inside a quoted field.</summary>
internal enum QuoteStyle
{
    /// <summary>As the standard has it: <c>"12"" pizza"</c>.</summary>
    Doubled,

    /// <summary>As MySQL and PHP write it: <c>"12\" pizza"</c>.</summary>
    Backslash,

    /// <summary>As it is: <c>"12" pizza"</c>. Only a quote before a separator closes the field.</summary>
    Unescaped,
}

/// <summary>Splits the few rows whose quotes break the standard, which CsvHelper can only report.</summary>
internal static class LooseQuotes
{
    private const byte Quote = (byte)'"';

    /// <summary>Splits a row into cells, and tells whether each quoted field ends as it should.</summary>
    public static bool TrySplit(ReadOnlySpan<byte> row, byte separator, QuoteStyle style, CellBuffer cells)
    {
        cells.Clear();
        while (true)
        {
            cells.StartCell();
            row = SkipSpaces(row, separator);
            int length = IsQuoted(row, separator, style) ? TakeQuoted(row, separator, style, cells) : TakeBare(row, separator, cells);
            if (length < 0)
            {
                return false;
            }

            row = SkipSpaces(row[length..], separator);
            if (row.IsEmpty || cells.Count > Limits.Columns)
            {
                return true;
            }

            row = row[1..];
        }
    }

    /// <summary>Whether a row's last quote opens a field, as in a file that was cut short.</summary>
    public static bool EndsInsideQuotes(ReadOnlySpan<byte> row, byte separator)
    {
        ReadOnlySpan<byte> before = row[..Math.Max(0, row.LastIndexOf(Quote))].TrimEnd((byte)' ');
        return before.IsEmpty || before[^1] == separator;
    }

    private static bool IsQuoted(ReadOnlySpan<byte> rest, byte separator, QuoteStyle style)
    {
        if (rest is not [Quote, ..])
        {
            return false;
        }

        if (style != QuoteStyle.Unescaped)
        {
            return true;
        }

        // In a file that quotes nothing, a name can still start with a quoted word: "Best" coffee.
        ReadOnlySpan<byte> field = rest[..LengthOfBare(rest, separator)].TrimEnd((byte)' ');
        bool startsWithQuotedWord = field.Count(Quote) == 2 && field[1..].IndexOf("\" "u8) > 0;
        return !startsWithQuotedWord || ClosesBeforeNextOpens(rest[field.Length..], separator);
    }

    private static bool ClosesBeforeNextOpens(ReadOnlySpan<byte> rest, byte separator)
    {
        int quote = rest.IndexOf(Quote);
        return quote > 0 && rest[quote - 1] != separator && EndsField(rest[(quote + 1)..], separator);
    }

    private static int TakeBare(ReadOnlySpan<byte> rest, byte separator, CellBuffer cells)
    {
        int length = LengthOfBare(rest, separator);
        cells.Append(rest[..length]);
        return length;
    }

    /// <summary>Takes a quoted field, and returns its length with its quotes, or -1 if it does not end as it should.</summary>
    private static int TakeQuoted(ReadOnlySpan<byte> rest, byte separator, QuoteStyle style, CellBuffer cells)
    {
        for (int index = 1; index < rest.Length; index++)
        {
            if (IsEscape(rest[index..], separator, style))
            {
                index++;
            }
            else if (rest[index] == Quote && EndsField(rest[(index + 1)..], separator))
            {
                return index + 1;
            }
            else if (rest[index] == Quote && style != QuoteStyle.Unescaped)
            {
                return -1;
            }

            cells.Append(rest.Slice(index, 1));
        }

        return -1;
    }

    private static bool IsEscape(ReadOnlySpan<byte> rest, byte separator, QuoteStyle style) => style switch
    {
        QuoteStyle.Backslash => rest is [(byte)'\\', Quote or (byte)'\\', ..],
        QuoteStyle.Doubled => rest is [Quote, Quote, ..],
        _ => rest is [Quote, Quote, ..] && !EndsField(rest[2..], separator),
    };

    private static bool EndsField(ReadOnlySpan<byte> rest, byte separator)
    {
        rest = SkipSpaces(rest, separator);
        return rest.IsEmpty || rest[0] == separator;
    }

    private static int LengthOfBare(ReadOnlySpan<byte> rest, byte separator) =>
        rest.IndexOf(separator) is >= 0 and int end ? end : rest.Length;

    private static ReadOnlySpan<byte> SkipSpaces(ReadOnlySpan<byte> rest, byte separator) =>
        rest.TrimStart(separator == '\t' ? " "u8 : " \t"u8);
}
