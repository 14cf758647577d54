namespace Sales.Core;

/// <summary>Sorts codes: none first, then numbers by value however long they are, then the rest by character.</summary>
internal static class CodeOrder
{
    public static int Compare(string left, string right)
    {
        bool leftIsNumber = IsDigits(left);
        if (leftIsNumber != IsDigits(right))
        {
            return leftIsNumber ? -1 : 1;
        }

        int order = leftIsNumber ? CompareNumbers(left.AsSpan().TrimStart('0'), right.AsSpan().TrimStart('0')) : 0;
        return order != 0 ? order : string.CompareOrdinal(left, right);
    }

    private static bool IsDigits(string code) => !code.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static int CompareNumbers(ReadOnlySpan<char> left, ReadOnlySpan<char> right) =>
        left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);
}
