using Sales.Import.Checking;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>The fields that can give one part of a sale, in order of preference.</summary>
/// <param name="fields">The fields.</param>
/// <param name="holdsNumbers">Whether a dash or NULL is as blank as no text at all.</param>
internal readonly struct Choice(int[] fields, bool holdsNumbers = false)
{
    public bool IsMapped => fields.Length > 0;

    /// <summary>The first field that is not blank on a line, or else the first of all, or -1 if there is none.</summary>
    public int On(FeedLine line) => IsMapped ? fields[PlaceOn(line)] : -1;

    /// <summary>The place in the list of the field that <see cref="On"/> gives.</summary>
    public int PlaceOn(FeedLine line)
    {
        if (fields.Length == 1)
        {
            return 0;
        }

        for (int place = 0; place < fields.Length; place++)
        {
            bool isBlank = holdsNumbers ? NullWords.Match(line[fields[place]]) : line[fields[place]].IsEmpty;
            if (!isBlank)
            {
                return place;
            }
        }

        return 0;
    }
}
