// LAZ of point formats 9 and 10, as laspy and lazrs write it. Each has the points <1,4,7>, <2,5,8> and <3,6,9>, with
// gpsTime 10, 11 and 12, waveform packets, and an extra field, depth, of 1000, 2000 and 3000. Format 10 has nir 20, 30 and 40.
import { gunzipSync } from "node:zlib";

const unpacked = (text) => gunzipSync(Buffer.from(text, "base64"));

export const WAVEFORM_LAZ = {
  9: unpacked(`
    H4sIAAAAAAACA/NxDHZjwAIYWfxDPFyDGHCDnMTigkoFIz1zPQOs8mmMr9jLGa8zMTAAEUOnLQN+8MAeO40LcDhA6A9QdRJQvgCU
    VoLSMg7YdDMzDDTwAQZ8fHBBajKUz8JwgMG1oqQoUcGpsiS1WCEoNTm/KAXD3WwpqQUlGWTa+YKZNHHqA2CiqcosUEjNS85PSQX6
    bk+YCUNGSUmBlb4+REovvygdS1wxMUHYAYcZGP6jAWYGLgY5oCpeBlkgyQdMbswME6A+AmnjAGI+LG5RQaQMWDifPXPGFhEozFDN
    rHg8JATEokDMBsUK4l0sZUCa+xyQ8Jd3mr2XgcF1fon9J2CWAqnnF+o/Omu72DeGs78M7hs63QAJvnjeA0oAzP9geQ+InUHpAgA+
    +Nq7nQMAAA==`),
  10: unpacked(`
    H4sIAAAAAAACA/NxDHZjwAIYWfxDPFyDGHCDnMTigkoFIz1zPQOs8mmMr9jLGe8yMTAAEUOXKwN+8MAeO40LcDhA6A9QdRJQvgCU
    VoLSMg7YdDMzDDTwAQZ8fHBBajKUz8JwgMG1oqQoUcGpsiS1WCEoNTm/KAXD3WwpqQUlGWTa+YKZNHHqA2CiqcosUEjNS85PSQX6
    bk+YFUNGSUmBlb4+REovvygdS1wxMUHYAYcZGP6jARYGLgY5oCoeBg4gycsgCyT5gImOmWEz1F8gzRxAzIfFRSoOjGBaBCEEC/Wz
    Z87YIoKIGWoIKx7vCQExOxCzAbEolAZhBfEuljIgzX0OSPjLO83ey8DgOr/E/hMwowFFmpgOOQMppwnVIEP4hfqPztou9o3h7C+D
    +4ZON0AqXjzvAaUR5n+w7AnELi5AAgDqVWWSwAMAAA==`),
};
