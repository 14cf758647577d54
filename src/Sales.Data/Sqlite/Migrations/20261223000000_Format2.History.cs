using Microsoft.EntityFrameworkCore.Migrations;

namespace Sales.Data.Sqlite.Migrations
{
    internal sealed partial class Format2
    {
        private static void AddHistory(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
            ALTER TABLE "Imports" ADD "ReplacedBy" INTEGER NULL;
            ALTER TABLE "Imports" ADD "UndoneAt" TEXT NULL;
            ALTER TABLE "Imports" ADD "Kind" INTEGER NULL;
            ALTER TABLE "Imports" ADD "Placement" TEXT NULL;
            ALTER TABLE "Imports" ADD "MovedFrom" INTEGER NULL;
            ALTER TABLE "Imports" ADD "Displaced" INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE "Imports" ADD "Dropped" INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE "RejectedLines" ADD "StoreId" INTEGER NULL;

            CREATE INDEX "IX_Sales_ExternalId" ON "Sales" ("ExternalId") WHERE "ExternalId" IS NOT NULL;

            CREATE TABLE "SharedSales" (
                "BusinessDate" TEXT NOT NULL,
                "StoreId" INTEGER NOT NULL,
                "ImportId" INTEGER NOT NULL,
                "FirstSaleId" INTEGER NOT NULL,
                "LastSaleId" INTEGER NOT NULL,
                CONSTRAINT "PK_SharedSales" PRIMARY KEY ("BusinessDate", "StoreId", "ImportId", "FirstSaleId")
            ) WITHOUT ROWID;

            CREATE TABLE "DisplacedSales" (
                "BusinessDate" TEXT NOT NULL,
                "StoreId" INTEGER NOT NULL,
                "Id" INTEGER NOT NULL,
                "DisplacedBy" INTEGER NOT NULL,
                "SKU" TEXT NOT NULL,
                "SoldFor" NUMERIC NOT NULL,
                "StaffId" TEXT NOT NULL,
                "Timestamp" TEXT NOT NULL,
                "Quantity" NUMERIC NOT NULL,
                "ListValue" NUMERIC NULL,
                "Cost" NUMERIC NULL,
                "Tax" NUMERIC NULL,
                "NameId" INTEGER NULL,
                "CategoryId" INTEGER NULL,
                "AttributesId" INTEGER NULL,
                "Receipt" TEXT NULL,
                "LocalHour" INTEGER NULL,
                "ExternalId" TEXT NULL,
                "ImportId" INTEGER NULL,
                "Line" INTEGER NULL,
                CONSTRAINT "PK_DisplacedSales" PRIMARY KEY ("BusinessDate", "Id", "StoreId")
            ) WITHOUT ROWID;

            CREATE TABLE "ClosedRejects" (
                "Id" INTEGER NOT NULL CONSTRAINT "PK_ClosedRejects" PRIMARY KEY,
                "ClosedBy" INTEGER NOT NULL,
                "ImportId" INTEGER NOT NULL,
                "Line" INTEGER NOT NULL,
                "BusinessDate" TEXT NULL,
                "StoreId" INTEGER NULL,
                "Reason" TEXT NOT NULL,
                "Text" TEXT NOT NULL
            );
            """);
    }
}
