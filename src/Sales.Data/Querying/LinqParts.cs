using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace Sales.Data.Querying;

/// <summary>The few operations on expressions that let the translator be written as ordinary lambdas.</summary>
internal static class LinqParts
{
    private const int LongList = 100;

    /// <summary>Drops from an object initializer the members that are not needed, and with them their joins and sums.</summary>
    public static Expression<Func<T, TResult>> Keeping<T, TResult>(this Expression<Func<T, TResult>> whole, IReadOnlySet<string> members)
    {
        var body = (MemberInitExpression)whole.Body;
        IEnumerable<MemberBinding> kept = body.Bindings.Where(part => members.Contains(part.Member.Name));
        return whole.Update(body.Update(body.NewExpression, kept), whole.Parameters);
    }

    /// <summary>Feeds one lambda's result to another.</summary>
    public static Expression<Func<T, TResult>> Then<T, TBetween, TResult>(
        this Expression<Func<T, TBetween>> first, Expression<Func<TBetween, TResult>> second) =>
        Expression.Lambda<Func<T, TResult>>(
            ReplacingExpressionVisitor.Replace(second.Parameters[0], first.Body, second.Body), first.Parameters);

    /// <summary>Keeps the rows whose value is in a list. With no list, it keeps them all.</summary>
    public static IQueryable<T> WhereIn<T, TValue>(this IQueryable<T> rows, Expression<Func<T, TValue>> value, IEnumerable<TValue>? list)
    {
        // A short list is best planned as separate parameters. A long one would pass the limit on their number.
        TValue[]? values = list?.ToArray();
        return values is null ? rows
            : values.Length < LongList ? rows.Where(value.Then(one => Enumerable.Contains(values, one)))
            : rows.Where(value.Then(one => Enumerable.Contains(EF.Parameter(values), one)));
    }
}
