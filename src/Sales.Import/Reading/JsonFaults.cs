using System.Text.Json;

namespace Sales.Import.Reading;

/// <summary>The words for what is wrong in a JSON file, flat or nested.</summary>
internal static class JsonFaults
{
    public static Defect ListOrObject(string key) => Unusable(key, "is a list or an object");

    public static Defect NullCharacter(string key) => Unusable(key, "holds the character \\u0000");

    public static Defect HalfSurrogate(string key) => Unusable(key, "holds half of a surrogate pair");

    /// <summary>Words the JSON reader's complaint for someone who has only the file.</summary>
    /// <param name="name">The file.</param>
    /// <param name="lineReached">A line that is known to be at or before the fault.</param>
    /// <param name="fault">The complaint.</param>
    public static SalesImportException Unreadable(string name, long lineReached, JsonException fault)
    {
        string cause = fault.Message.Split(" LineNumber:")[0].Split(" Change the reader")[0];
        long line = Math.Max(fault.LineNumber.GetValueOrDefault() + 1, lineReached);
        return new($"{name}, line {line}: the JSON cannot be read. {cause}", "Mend it there, or export the file again.", fault);
    }

    private static Defect Unusable(string key, string cause) => new($"{key} {cause}", "Give plain text or a number");
}
