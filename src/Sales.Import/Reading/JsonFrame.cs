using System.Text;
using System.Text.Json;
using static System.Text.Json.JsonTokenType;

namespace Sales.Import.Reading;

/// <summary>What surrounds a JSON file's records: nothing, a list, or an object that holds the list: {"page": 1, "sales": [...]}.</summary>
internal sealed class JsonFrame
{
    private readonly string _name;
    private readonly JsonList? _list;
    private readonly byte[][] _path;

    // How many keys of the path lead to the current token.
    private int _matched;
    private bool _isInList;
    private bool _hasSeenList;

    public JsonFrame(FeedContent content, IReadOnlyList<Field> fields)
    {
        _name = content.Name;
        JsonOutline outline = content.Outline;
        _list = ListOfRecords(outline, fields);
        _path = [.. _list?.Path.Select(Encoding.UTF8.GetBytes) ?? []];
        Warnings = _list is null ? [] : [.. WarningsAbout(outline, _list)];
    }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Takes the reader's token if it belongs to the frame. Any other token starts a record.</summary>
    public bool TryTake(in Utf8JsonReader json)
    {
        int depth = json.CurrentDepth;
        if (_list is null)
        {
            return depth == 0 && json.TokenType is StartArray or EndArray;
        }

        if (_isInList)
        {
            _isInList = depth > _path.Length;
            return !_isInList;
        }

        if (json.TokenType == PropertyName && depth <= _matched + 1)
        {
            bool isOnPath = depth <= _path.Length && json.ValueSpan.SequenceEqual(_path[depth - 1]);
            _matched = isOnPath ? depth : depth - 1;
        }
        else if (json.TokenType == StartArray && depth == _path.Length && _matched == depth)
        {
            _isInList = true;
            _hasSeenList = true;
        }
        else if (depth == 0)
        {
            PassEdgeOfWrapper(json.TokenType);
        }

        return true;
    }

    private static IEnumerable<string> WarningsAbout(JsonOutline outline, JsonList list)
    {
        string[] others = [.. outline.Lists.Where(other => other != list).Take(Wording.MostListed).Select(other => other.Name)];
        if (others.Length > 0)
        {
            yield return $"only the list {list.Name} was read, and not {string.Join(", ", others)}.";
        }

        // The pages of an answer may have been saved one after another.
        if (outline.IsFollowed)
        {
            yield break;
        }

        if (outline.NextPageKey is { } key)
        {
            yield return $"its key {Wording.Quote(key)} says that there is a further page. Load that too, or sales will be missing.";
        }
        else if (outline.StatedCount > list.Count)
        {
            yield return Invariant($"it holds {list.Count:N0} records of {outline.StatedCount:N0}, so it may be one page of several.");
        }
    }

    /// <summary>The list that holds the records, or null if the file's own values are the records.</summary>
    private JsonList? ListOfRecords(JsonOutline outline, IReadOnlyList<Field> fields)
    {
        string[] needed = [.. fields.Where(field => !field.IsOptional).Select(field => Names.OfColumn(field.Name))];
        if (needed.Length > 0 && needed.All(outline.Keys.Contains))
        {
            return null;
        }

        List<JsonList> fitting = outline.Lists.FindAll(list => needed.Length > 0 && needed.All(list.Keys.Contains));
        if (fitting is [var first, var second, ..])
        {
            throw new SalesImportException(
                $"{_name} has records in both {first.Name} and {second.Name}.",
                "Name the list with records in the mapping, or save that list alone.");
        }

        if (fitting is [var only])
        {
            return only;
        }

        // Each of several objects with values of its own is a record, whatever lists it has.
        bool isRecord = needed.Any(outline.Keys.Contains) || (outline.IsFollowed && outline.Keys.Count > 0);
        return isRecord ? null : outline.Lists.MaxBy(list => list.Count * list.Keys.Count);
    }

    // A later value with no such list, as an error in place of a page is, must not pass for a page with no sales.
    private void PassEdgeOfWrapper(JsonTokenType token)
    {
        if (token != StartObject && !_hasSeenList)
        {
            throw new SalesImportException($"{_name} goes on with a value that has no list {_list!.Name}. Save that list alone.");
        }

        _hasSeenList = false;
        _matched = 0;
    }
}
