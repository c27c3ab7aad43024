-- What the service's nodes share beside the log. None of it is evidence, and none is in a backup.

-- The keys of cookies and forms.
create table ledger.service_cookie_keys (
    name text primary key,
    xml  text not null
);

-- Requests that came with an idempotency key. A row is written with the request's events, and its answer afterwards.
create table ledger.service_requests (
    user_name    text not null,
    key          text not null,
    request      text not null,
    position     bigint not null,
    content_type text,
    answer       bytea,
    made_at      timestamptz not null default now(),
    primary key (user_name, key)
);
create index service_requests_by_age on ledger.service_requests (made_at);
