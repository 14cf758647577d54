using System.Text;
using System.Text.Json;

namespace Sales.Import.Reading;

/// <summary>A list of objects inside a JSON file's first object.</summary>
/// <param name="Path">The keys that lead to it, as they are written.</param>
internal sealed record JsonList(string[] Path)
{
    /// <summary>The keys of its first objects, as <see cref="Names.OfColumn"/> gives them.</summary>
    public HashSet<string> Keys { get; } = [];

    public long Count { get; set; }

    public string Name => Wording.Quote(string.Join('.', Path));
}

/// <summary>What the object at the start of a JSON file holds, which shows whether it is a record or is wrapped around them.</summary>
internal sealed class JsonOutline
{
    private const int ObjectsSampled = 100;

    private static readonly HashSet<string> NextPageKeys =
    [
        "NEXT", "NEXTPAGE", "NEXTURL", "NEXTPAGEURL", "NEXTLINK", "NEXTCURSOR", "NEXTTOKEN", "NEXTPAGETOKEN",
        "CURSOR", "HASMORE", "HASNEXTPAGE",
    ];

    private static readonly HashSet<string> CountKeys = ["TOTAL", "TOTALCOUNT", "TOTALITEMS", "TOTALRECORDS", "TOTALRESULTS", "COUNT"];

    private readonly string[] _path = new string[Limits.Nesting + 1];
    private JsonList? _list;
    private int? _listDepth;
    private bool _hasEnded;

    /// <summary>The object's own keys that hold plain values, as <see cref="Names.OfColumn"/> gives them.</summary>
    public HashSet<string> Keys { get; } = [];

    /// <summary>Its lists that hold objects, at any depth short of another list.</summary>
    public List<JsonList> Lists { get; } = [];

    /// <summary>Whether another value follows the object, as in JSON Lines.</summary>
    public bool IsFollowed { get; private set; }

    /// <summary>A key that points to a further page, if there is one.</summary>
    public string? NextPageKey { get; private set; }

    /// <summary>How many records the object says that there are on all pages, if it says.</summary>
    public long? StatedCount { get; private set; }

    public static JsonOutline Of(FeedContent content)
    {
        var outline = new JsonOutline();
        try
        {
            using Stream stream = content.OpenRead();
            outline.Read(stream);
        }
        catch (JsonException)
        {
            // Reading the records meets the same fault, and knows its line.
        }

        return outline;
    }

    private static string AsWritten(in Utf8JsonReader json) => Encoding.UTF8.GetString(json.ValueSpan);

    private void Read(Stream stream)
    {
        byte[] buffer = new byte[Limits.RecordBytes];
        var state = new JsonReaderState(JsonRecords.Options);
        while (true)
        {
            int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            bool isFinal = count < buffer.Length;
            var json = new Utf8JsonReader(buffer.AsSpan(0, count), isFinal, state);
            while (json.Read())
            {
                if (_hasEnded)
                {
                    IsFollowed = true;
                    return;
                }

                bool isNoObject = json is { CurrentDepth: 0, TokenType: not (JsonTokenType.StartObject or JsonTokenType.EndObject) };
                if (isNoObject)
                {
                    return;
                }

                Take(json);
            }

            if (isFinal || json.BytesConsumed == 0)
            {
                return;
            }

            state = json.CurrentState;
            stream.Position -= count - json.BytesConsumed;
        }
    }

    private void Take(in Utf8JsonReader json)
    {
        int depth = json.CurrentDepth;
        if (_listDepth is { } listDepth)
        {
            TakeInList(json, depth - listDepth);
            return;
        }

        switch (json.TokenType)
        {
            case JsonTokenType.PropertyName:
                _path[depth] = AsWritten(json);
                break;
            case JsonTokenType.StartArray:
                _listDepth = depth;
                _list = new(_path[1..(depth + 1)]);
                break;
            case JsonTokenType.StartObject or JsonTokenType.EndObject:
                _hasEnded = json is { CurrentDepth: 0, TokenType: JsonTokenType.EndObject };
                break;
            default:
                TakeValue(json, _path[depth]);
                break;
        }
    }

    private void TakeInList(in Utf8JsonReader json, int depth)
    {
        JsonList list = _list!;
        switch (depth, json.TokenType)
        {
            case (0, _):
                _listDepth = null;
                break;
            case (1, JsonTokenType.StartObject):
                list.Count++;
                if (list.Count == 1 && Lists.Count < Limits.Columns)
                {
                    Lists.Add(list);
                }

                break;
            case (2, JsonTokenType.PropertyName) when list.Count <= ObjectsSampled && list.Keys.Count < Limits.Columns:
                list.Keys.Add(Names.OfColumn(JsonKeys.TextOf(json)));
                break;
        }
    }

    private void TakeValue(in Utf8JsonReader json, string key)
    {
        if (Keys.Count >= Limits.Columns)
        {
            return;
        }

        string name = Names.OfColumn(key);
        if (json.CurrentDepth == 1)
        {
            Keys.Add(name);
        }

        if (NextPageKeys.Contains(name) && AsWritten(json) is not ("" or "0" or "null" or "false"))
        {
            NextPageKey = key;
        }

        if (CountKeys.Contains(name) && json.TokenType == JsonTokenType.Number && json.TryGetInt64(out long count))
        {
            StatedCount = count;
        }
    }
}
