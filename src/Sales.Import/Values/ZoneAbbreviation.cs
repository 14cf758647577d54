using System.Globalization;

namespace Sales.Import.Values;

/// <summary>A zone's short name, such as CET, and the offsets for which it stands around the world, the usual one first.</summary>
internal sealed record ZoneAbbreviation(TimeSpan[] Offsets)
{
    private const string Table =
        "WET 0;WEST 1;BST 1 6;IST 5.5 1 2;CET 1;CEST 2;MEZ 1;MESZ 2;EET 2;EEST 3;MSK 3;TRT 3;IDT 3;" +
        "WAT 1;CAT 2;SAST 2;EAT 3;GST 4;PKT 5;NPT 5.75;ICT 7;WIB 7;WITA 8;WIT 9;SGT 8;MYT 8;HKT 8;PHT 8;JST 9;KST 9;" +
        "AWST 8;ACST 9.5;ACDT 10.5;AEST 10;AEDT 11;NZST 12;NZDT 13;" +
        "NST -3.5;NDT -2.5;AST -4 3;ADT -3;EST -5;EDT -4;CST -6 8 -5;CDT -5 -4;MST -7;MDT -6;PST -8 8;PDT -7;AKST -9;AKDT -8;HST -10;" +
        "ET -5 -4;CT -6 -5;MT -7 -6;PT -8 -7;BRT -3;BRST -2;ART -3;UYT -3;CLT -4;CLST -3;VET -4;BOT -4;COT -5;PET -5;ECT -5";

    private static readonly Dictionary<string, ZoneAbbreviation>.AlternateLookup<ReadOnlySpan<char>> Known = Table.Split(';')
        .Select(entry => entry.Split(' '))
        .ToDictionary(entry => entry[0], entry => new ZoneAbbreviation([.. entry.Skip(1).Select(Hours)]), StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static ZoneAbbreviation? Find(ReadOnlySpan<char> word) => Known.TryGetValue(word, out ZoneAbbreviation? zone) ? zone : null;

    /// <summary>The one of the offsets that a clock has when it shows a time, if it has any.</summary>
    public TimeSpan? OffsetOn(ZoneClock clock, DateTime local)
    {
        foreach (TimeSpan offset in Offsets)
        {
            if (clock.OffsetAt(local - offset) == offset)
            {
                return offset;
            }
        }

        return null;
    }

    private static TimeSpan Hours(string text) => TimeSpan.FromHours(double.Parse(text, CultureInfo.InvariantCulture));
}
