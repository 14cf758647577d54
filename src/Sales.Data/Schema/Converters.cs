using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace Sales.Data.Schema;

internal sealed class SkuConverter() : ValueConverter<Sku, string>(sku => sku.Value, text => new Sku(text));

internal sealed class StaffIdConverter() : ValueConverter<StaffId, string>(id => id.Value, text => new StaffId(text));

/// <summary>Keeps times in UTC. One of no stated kind is taken to be UTC already, never the machine's time.</summary>
internal sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(
    time => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc),
    time => DateTime.SpecifyKind(time, DateTimeKind.Utc));

internal sealed class AttributeSetConverter() : ValueConverter<AttributeSet, string>(
    attributes => AttributeJson.Write(attributes), json => AttributeJson.Read(json));

/// <summary>Compares attributes by their own equality. Without it, EF warns in the app's log that they are a collection.</summary>
internal sealed class AttributeSetComparer() : ValueComparer<AttributeSet>(favorStructuralComparisons: false);
