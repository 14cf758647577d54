using System.Text.Json;
using static System.Text.Json.JsonTokenType;

namespace Sales.Import.Reading;

/// <summary>What surrounds a JSON file's records: nothing, a list, or an object that holds only a list: {"sales": [...]}.</summary>
internal sealed class JsonFrame(string name, byte[]? key)
{
    /// <summary>Looks at the start of a file. An empty list is no wrapper, as {"errors": []} is not a day without sales.</summary>
    public static JsonFrame Of(string name, Utf8JsonReader json)
    {
        if (!Reads(ref json, StartObject) || !Reads(ref json, PropertyName))
        {
            return new(name, null);
        }

        byte[] key = json.ValueSpan.ToArray();
        Utf8JsonReader pastList = json;
        bool isWrapper = Reads(ref json, StartArray) && Reads(ref json, StartObject)
            && !(pastList.TrySkip() && Reads(ref pastList, PropertyName));
        return new(name, isWrapper ? key : null);
    }

    /// <summary>Whether the reader's token belongs to the frame, and so does not start a record.</summary>
    public bool Holds(in Utf8JsonReader json) => (key, json.CurrentDepth, json.TokenType) switch
    {
        (null, 0, StartArray or EndArray) => true,
        (null, _, _) => false,
        (_, 0, StartObject or EndObject) or (_, 1, StartArray or EndArray) => true,

        // Another key might hold more sales, or say that these are only the first page.
        (_, 1, PropertyName) => json.ValueSpan.SequenceEqual(key)
            ? true
            : throw new SalesImportException($"{name} has other keys beside its list of records. Save that list alone."),
        _ => false,
    };

    private static bool Reads(ref Utf8JsonReader json, JsonTokenType type) => json.Read() && json.TokenType == type;
}
