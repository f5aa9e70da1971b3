services:
  contour:
    build: .
    # Contour has no sign-in of its own: reach it through a proxy (docs/hosting.md).
    ports: ["127.0.0.1:8050:8050"]
    environment:
      CONTOUR_WORKERS: "2"
      CONTOUR_PREFIX: /
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    init: true
    restart: unless-stopped
