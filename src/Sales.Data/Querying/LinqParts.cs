using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace Sales.Data.Querying;

/// <summary>The few operations on expressions that let the translator be written as ordinary lambdas.</summary>
internal static class LinqParts
{
    // A short list is best planned as separate parameters. A long one would pass the limit on their number.
    private const int LongList = 100;

    private static readonly Dictionary<string, FactColumns> ColumnsByName =
        Enum.GetValues<FactColumns>().ToDictionary(column => column.ToString());

    /// <summary>Drops from an object initializer the members that are not needed, and with them their joins and sums.</summary>
    public static Expression<Func<T, TResult>> Keeping<T, TResult>(this Expression<Func<T, TResult>> whole, FactColumns columns) =>
        (Expression<Func<T, TResult>>)new MemberFilter(name => columns.HasFlag(ColumnsByName[name])).Visit(whole);

    /// <summary>Drops some members from the object initializers in a lambda.</summary>
    public static Expression<Func<T, TResult>> Without<T, TResult>(this Expression<Func<T, TResult>> whole, params string[] members) =>
        (Expression<Func<T, TResult>>)new MemberFilter(name => !members.Contains(name)).Visit(whole);

    /// <summary>Adds a member to an object initializer.</summary>
    public static Expression<Func<T, TResult>> With<T, TResult, TValue>(
        this Expression<Func<T, TResult>> whole, FactColumns column, Expression<Func<T, TValue>> value)
    {
        var body = (MemberInitExpression)whole.Body;
        MemberBinding binding = Expression.Bind(
            typeof(FactKey).GetProperty(column.ToString()) ?? typeof(Fact).GetProperty(column.ToString())!,
            ReplacingExpressionVisitor.Replace(value.Parameters[0], whole.Parameters[0], value.Body));
        return whole.Update(body.Update(body.NewExpression, [binding, .. body.Bindings]), whole.Parameters);
    }

    /// <summary>Feeds one lambda's result to another.</summary>
    public static Expression<Func<T, TResult>> Then<T, TBetween, TResult>(
        this Expression<Func<T, TBetween>> first, Expression<Func<TBetween, TResult>> second) =>
        Expression.Lambda<Func<T, TResult>>(
            ReplacingExpressionVisitor.Replace(second.Parameters[0], first.Body, second.Body), first.Parameters);

    /// <summary>Tests whether a value is in a list.</summary>
    public static Expression<Func<T, bool>> IsIn<T, TValue>(this Expression<Func<T, TValue>> value, TValue[] values) =>
        values.Length < LongList
            ? value.Then(one => Enumerable.Contains(values, one))
            : value.Then(one => Enumerable.Contains(EF.Parameter(values), one));

    /// <summary>Keeps the rows whose value is in a list. With no list, it keeps them all.</summary>
    public static IQueryable<T> WhereIn<T, TValue>(this IQueryable<T> rows, Expression<Func<T, TValue>> value, IEnumerable<TValue>? list) =>
        list is null ? rows : rows.Where(value.IsIn([.. list]));

    private sealed class MemberFilter(Func<string, bool> isKept) : ExpressionVisitor
    {
        protected override Expression VisitMemberInit(MemberInitExpression node) =>
            node.Update(node.NewExpression, node.Bindings.Where(binding => isKept(binding.Member.Name)));
    }
}
