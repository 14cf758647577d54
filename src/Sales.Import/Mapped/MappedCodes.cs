using Sales.Import.Checking;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Reads codes that a spreadsheet may have saved as 5E+17.</summary>
internal static class MappedCodes
{
    /// <summary>A SKU or a receipt's number. One that has lost digits is warned of.</summary>
    public static string? CodeWithAllDigits(this FeedLine line, int field)
    {
        if (LongCodes.HasLostDigits(line[field]))
        {
            line.Warn(field, "looks like a long code whose digits a spreadsheet has dropped, so different ones may now be alike.");
        }

        return line.Code(field);
    }

    /// <summary>A line's own id. One that has lost digits is a problem, as other lines would be dropped as its repeats.</summary>
    public static string? Id(this FeedLine line, int field)
    {
        if (LongCodes.HasLostDigits(line[field]))
        {
            line.Reject(field, "is an id whose digits a spreadsheet has dropped", "Export the file again, or take id out of the mapping");
        }

        return NullWords.Match(line[field]) ? null : line.Code(field);
    }
}
