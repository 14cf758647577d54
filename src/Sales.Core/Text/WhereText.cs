namespace Sales.Core;

/// <summary>Reads conditions written as <c>store=Ely</c>, <c>store!=Ely</c> or <c>product~tea</c>.</summary>
internal static class WhereText
{
    private const string Parameter = "where";

    /// <summary>Reads each text. Repeating <c>=</c> for one dimension lists values; all else must hold together.</summary>
    public static IEnumerable<Condition> Parse(IEnumerable<string> texts)
    {
        Condition[] conditions = [.. texts.Select(Parse)];
        IEnumerable<Condition> lists = conditions.Where(condition => condition.Kind == ConditionKind.Is)
            .GroupBy(condition => condition.Facet)
            .Select(list => new Condition(list.Key, ConditionKind.Is, list.SelectMany(condition => condition.Values)));
        return lists.Concat(conditions.Where(condition => condition.Kind != ConditionKind.Is));
    }

    // No name holds an operator, so the first one ends the name and the value can be any text.
    private static Condition Parse(string text)
    {
        int sign = text.AsSpan().IndexOfAny('=', '~');
        if (sign < 0)
        {
            throw Malformed(text);
        }

        string name = text[..sign];
        string value = text[(sign + 1)..].Trim();
        ConditionKind kind = text[sign] == '~' ? ConditionKind.Contains : ConditionKind.Is;
        if (kind == ConditionKind.Is && name.EndsWith('!'))
        {
            kind = ConditionKind.IsNot;
            name = name[..^1];
        }

        name = name.Trim();
        bool hasOtherOperator = name is [.., '!' or '<' or '>'];
        bool searchesForNothing = kind == ConditionKind.Contains && value.Length == 0;
        if (name.Length == 0 || hasOtherOperator || searchesForNothing)
        {
            throw Malformed(text);
        }

        return new(ParameterValues.DimensionOrAttribute(Parameter, name), kind, [value]);
    }

    private static QueryParameterException Malformed(string text) =>
        ParameterValues.Bad(Parameter, text, "a condition such as store=Ely, store!=Ely or product~tea");
}
