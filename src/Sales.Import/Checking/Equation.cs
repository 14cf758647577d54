using System.Globalization;
using System.Text.RegularExpressions;

namespace Sales.Import.Checking;

/// <summary>
/// A sum that a line's numbers should keep, such as <c>[Qty] * [Price] - [Discount] = [Net] within 0.01</c>. It has the four
/// operators, brackets, numbers, and columns in square brackets, in whose names <c>]]</c> stands for <c>]</c>.
/// </summary>
internal sealed partial class Equation
{
    private const int MostTokens = 200;

    private readonly Queue<string> _tokens;
    private readonly List<string> _columns = [];
    private readonly Side _left;
    private readonly Side _right;
    private readonly decimal _tolerance;
    private readonly int _firstOnRight;

    private Equation(string text)
    {
        _tokens = new(Token().Matches(text).Select(match => match.Value));
        Require(_tokens.Count <= MostTokens);
        _left = ReadSum();
        Require(Take("="));
        _firstOnRight = _columns.Count;
        _right = ReadSum();
        _tolerance = Take("within") ? ReadNumber() : 0;
        Require(_tokens.Count == 0 && _columns.Count > 0);
    }

    private delegate decimal Side(decimal[] values);

    /// <summary>The columns in the order of their appearance. One that appears twice is listed twice.</summary>
    public IReadOnlyList<string> Columns => _columns;

    private string? NextToken => _tokens.TryPeek(out string? token) ? token : null;

    /// <summary>How an equation names a column.</summary>
    public static string NameOf(string column) => $"[{column.Replace("]", "]]", StringComparison.Ordinal)}]";

    /// <exception cref="FormatException">The text is no equation.</exception>
    public static Equation Parse(string text) => new(text);

    /// <summary>An equation's text without its tolerance.</summary>
    public static string SumIn(string text) => ToleranceAtEnd().Replace(text, "");

    public static bool IsValid(string text)
    {
        try
        {
            _ = Parse(text);
            return true;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    /// <summary>Whether a line without the column at some place has nothing to check. Other blanks count as zero.</summary>
    public bool Needs(int place) => place == 0 || place == _firstOnRight;

    /// <summary>Whether the sides have the same size. Tills differ over a return's signs, so its first number may lack one.</summary>
    /// <param name="values">A number for each of <see cref="Columns"/>.</param>
    public bool Holds(decimal[] values) =>
        AreSidesEqual(values) || (values[^1] < 0 && AreSidesEqual([-values[0], .. values.AsSpan(1)]));

    private bool AreSidesEqual(decimal[] values)
    {
        try
        {
            return Math.Abs(Math.Abs(_left(values)) - Math.Abs(_right(values))) <= _tolerance;
        }
        catch (ArithmeticException)
        {
            return false;
        }
    }

    private static void Require(bool isWellFormed)
    {
        if (!isWellFormed)
        {
            throw new FormatException();
        }
    }

    [GeneratedRegex(@"\s*within\s*[0-9.]+\s*$")]
    private static partial Regex ToleranceAtEnd();

    [GeneratedRegex(@"\[(?:[^\]]|\]\])+\]|[0-9.]+|within|\S")]
    private static partial Regex Token();

    /// <summary>Moves past the next token if it is the one given, and tells whether it was.</summary>
    private bool Take(string token)
    {
        if (NextToken != token)
        {
            return false;
        }

        _tokens.Dequeue();
        return true;
    }

    private Side ReadSum()
    {
        Side sum = ReadProduct();
        while (NextToken is "+" or "-")
        {
            string sign = _tokens.Dequeue();
            Side left = sum;
            Side right = ReadProduct();
            sum = sign == "+" ? values => left(values) + right(values) : values => left(values) - right(values);
        }

        return sum;
    }

    private Side ReadProduct()
    {
        Side product = ReadFactor();
        while (NextToken is "*" or "/")
        {
            string sign = _tokens.Dequeue();
            Side left = product;
            Side right = ReadFactor();
            product = sign == "*" ? values => left(values) * right(values) : values => left(values) / right(values);
        }

        return product;
    }

    private Side ReadFactor()
    {
        if (Take("("))
        {
            Side inner = ReadSum();
            Require(Take(")"));
            return inner;
        }

        if (NextToken is ['[', _, .., ']'])
        {
            int place = _columns.Count;
            _columns.Add(_tokens.Dequeue()[1..^1].Replace("]]", "]", StringComparison.Ordinal));
            return values => values[place];
        }

        decimal number = ReadNumber();
        return _ => number;
    }

    private decimal ReadNumber()
    {
        _tokens.TryDequeue(out string? token);
        Require(decimal.TryParse(token, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal number));
        return number;
    }
}
